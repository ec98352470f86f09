package java.io;

import liveroot.internal.Ranges;

/** Collects chars in a StringBuffer. */
public class StringWriter extends Writer {
    private final StringBuffer buffer;

    public StringWriter() {
        this(16);
    }

    public StringWriter(int size) {
        if (size < 0) {
            throw new IllegalArgumentException("Negative buffer size");
        }
        buffer = new StringBuffer(size);
        lock = buffer;
    }

    public void write(int value) {
        buffer.append((char) value);
    }

    public void write(char[] chars, int offset, int length) {
        Ranges.check(offset, length, chars.length);
        buffer.append(chars, offset, length);
    }

    public void write(String text) {
        buffer.append(text);
    }

    public void write(String text, int offset, int length) {
        buffer.append(text, offset, offset + length);
    }

    public StringWriter append(CharSequence text) {
        write(String.valueOf(text));
        return this;
    }

    public StringWriter append(CharSequence text, int start, int end) {
        return append((text == null ? "null" : text).subSequence(start, end));
    }

    public StringWriter append(char value) {
        write(value);
        return this;
    }

    public StringBuffer getBuffer() {
        return buffer;
    }

    public String toString() {
        return buffer.toString();
    }

    public void flush() {}

    public void close() throws IOException {}
}
