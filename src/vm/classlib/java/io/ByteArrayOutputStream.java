package java.io;

import java.nio.charset.Charset;
import java.util.Arrays;
import liveroot.internal.Charsets;
import liveroot.internal.Ranges;

/** Collects bytes in an array that grows. */
public class ByteArrayOutputStream extends OutputStream {
    protected byte[] buf;
    protected int count;

    public ByteArrayOutputStream() {
        this(32);
    }

    public ByteArrayOutputStream(int size) {
        if (size < 0) {
            throw new IllegalArgumentException("Negative initial size: " + size);
        }
        buf = new byte[size];
    }

    private void reserve(int extra) {
        if (extra > buf.length - count) {
            long wanted = Math.max((long) count + extra, 2L * buf.length);
            buf = Arrays.copyOf(buf, (int) Math.min(wanted, Integer.MAX_VALUE));
        }
    }

    public synchronized void write(int value) {
        reserve(1);
        buf[count++] = (byte) value;
    }

    public synchronized void write(byte[] bytes, int offset, int length) {
        Ranges.check(offset, length, bytes.length);
        reserve(length);
        System.arraycopy(bytes, offset, buf, count, length);
        count += length;
    }

    public void writeBytes(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    public synchronized void writeTo(OutputStream out) throws IOException {
        out.write(buf, 0, count);
    }

    public synchronized void reset() {
        count = 0;
    }

    public int size() {
        return count;
    }

    public synchronized byte[] toByteArray() {
        return Arrays.copyOf(buf, count);
    }

    public String toString() {
        return toString(Charset.defaultCharset());
    }

    public String toString(String charsetName) throws UnsupportedEncodingException {
        return toString(Charsets.named(charsetName));
    }

    public synchronized String toString(Charset charset) {
        return new String(buf, 0, count, charset);
    }
}
