package java.io;

import liveroot.internal.Ranges;

/** A source of bytes. */
public abstract class InputStream implements Closeable {
    static final int CHUNK_SIZE = 8192;

    public InputStream() {}

    public abstract int read() throws IOException;

    public int read(byte[] bytes) throws IOException {
        return read(bytes, 0, bytes.length);
    }

    /** A failure after the first byte only ends the read early. */
    public int read(byte[] bytes, int offset, int length) throws IOException {
        Ranges.check(offset, length, bytes.length);
        int count = 0;
        try {
            while (count < length) {
                int value = read();
                if (value < 0) {
                    return count == 0 ? -1 : count;
                }
                bytes[offset + count++] = (byte) value;
            }
        } catch (IOException e) {
            if (count == 0) {
                throw e;
            }
        }
        return count;
    }

    public byte[] readAllBytes() throws IOException {
        return readNBytes(Integer.MAX_VALUE);
    }

    public byte[] readNBytes(int length) throws IOException {
        if (length < 0) {
            throw new IllegalArgumentException("len < 0");
        }
        ByteArrayOutputStream collected = new ByteArrayOutputStream();
        copy(length, collected);
        return collected.toByteArray();
    }

    public int readNBytes(byte[] bytes, int offset, int length) throws IOException {
        Ranges.check(offset, length, bytes.length);
        int total = 0;
        while (total < length) {
            int count = read(bytes, offset + total, length - total);
            if (count < 0) {
                break;
            }
            total += count;
        }
        return total;
    }

    public long skip(long count) throws IOException {
        return count <= 0 ? 0 : copy(count, OutputStream.nullOutputStream());
    }

    public long transferTo(OutputStream out) throws IOException {
        return copy(Long.MAX_VALUE, out);
    }

    private long copy(long limit, OutputStream out) throws IOException {
        byte[] chunk = new byte[(int) Math.min(limit, CHUNK_SIZE)];
        long total = 0;
        while (total < limit) {
            int count = read(chunk, 0, (int) Math.min(limit - total, chunk.length));
            if (count < 0) {
                break;
            }
            out.write(chunk, 0, count);
            total += count;
        }
        return total;
    }

    public int available() throws IOException {
        return 0;
    }

    public boolean markSupported() {
        return false;
    }

    public void mark(int readLimit) {}

    public void reset() throws IOException {
        throw new IOException("mark/reset not supported");
    }

    public void close() throws IOException {}
}
