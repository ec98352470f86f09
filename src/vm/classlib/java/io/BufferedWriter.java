package java.io;

import liveroot.internal.Ranges;

/** Gathers small writes into large ones. */
public class BufferedWriter extends Writer {
    /** Null once closed. */
    private Writer out;
    private final char[] buffer;
    private int count;

    public BufferedWriter(Writer out) {
        this(out, InputStream.CHUNK_SIZE);
    }

    public BufferedWriter(Writer out, int size) {
        super(out);
        if (size <= 0) {
            throw new IllegalArgumentException("Buffer size <= 0");
        }
        this.out = out;
        buffer = new char[size];
    }

    public void write(int value) throws IOException {
        synchronized (lock) {
            checkOpen();
            if (count == buffer.length) {
                drain();
            }
            buffer[count++] = (char) value;
        }
    }

    public void write(char[] chars, int offset, int length) throws IOException {
        Ranges.check(offset, length, chars.length);
        write(new String(chars, offset, length), 0, length);
    }

    public void write(String text, int offset, int length) throws IOException {
        synchronized (lock) {
            checkOpen();
            int written = 0;
            while (written < length) {
                int piece = Math.min(length - written, buffer.length - count);
                text.getChars(offset + written, offset + written + piece, buffer, count);
                written += piece;
                count += piece;
                if (count == buffer.length) {
                    drain();
                }
            }
        }
    }

    public void newLine() throws IOException {
        write(System.lineSeparator());
    }

    public void flush() throws IOException {
        synchronized (lock) {
            checkOpen();
            drain();
            out.flush();
        }
    }

    public void close() throws IOException {
        synchronized (lock) {
            try (Writer target = out) {
                drain();
            } finally {
                out = null;
                count = 0;
            }
        }
    }

    private void drain() throws IOException {
        if (count > 0) {
            out.write(buffer, 0, count);
            count = 0;
        }
    }

    private void checkOpen() throws IOException {
        if (out == null) {
            throw new IOException("Stream closed");
        }
    }
}
