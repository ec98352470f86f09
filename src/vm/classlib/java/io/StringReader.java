package java.io;

import liveroot.internal.Ranges;

/** Reads the chars of a string. */
public class StringReader extends Reader {
    private final String text;
    private final int end;
    private int position;
    private int mark;
    private boolean closed;

    public StringReader(String text) {
        this.text = text;
        end = text.length();
    }

    public synchronized int read() throws IOException {
        checkOpen();
        return position < end ? text.charAt(position++) : -1;
    }

    public synchronized int read(char[] chars, int offset, int length) throws IOException {
        checkOpen();
        Ranges.check(offset, length, chars.length);
        int count = Math.min(length, end - position);
        text.getChars(position, position + count, chars, offset);
        position += count;
        return count == 0 && length > 0 ? -1 : count;
    }

    /** A negative count skips backwards, except at the end of the string. */
    public synchronized long skip(long count) throws IOException {
        checkOpen();
        int skipped = position == end ? 0 : Math.clamp(count, -position, end - position);
        position += skipped;
        return skipped;
    }

    public boolean ready() throws IOException {
        checkOpen();
        return true;
    }

    public boolean markSupported() {
        return true;
    }

    public void mark(int readLimit) throws IOException {
        if (readLimit < 0) {
            throw new IllegalArgumentException("Read-ahead limit < 0");
        }
        checkOpen();
        mark = position;
    }

    public void reset() throws IOException {
        checkOpen();
        position = mark;
    }

    public void close() {
        closed = true;
    }

    private void checkOpen() throws IOException {
        if (closed) {
            throw new IOException("Stream closed");
        }
    }
}
