package java.io;

import liveroot.internal.Ranges;

/** Reads a standard stream of the host. */
public class FileInputStream extends InputStream {
    private final FileDescriptor fd;

    public FileInputStream(FileDescriptor fd) {
        if (fd == null) {
            throw new NullPointerException();
        }
        this.fd = fd;
    }

    public final FileDescriptor getFD() throws IOException {
        return fd;
    }

    public int read() throws IOException {
        byte[] one = new byte[1];
        fd.checkOpen();
        return readBytes(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    public int read(byte[] bytes, int offset, int length) throws IOException {
        Ranges.check(offset, length, bytes.length);
        fd.checkOpen();
        return length == 0 ? 0 : readBytes(bytes, offset, length);
    }

    public int available() throws IOException {
        fd.checkOpen();
        return available0();
    }

    public void close() throws IOException {
        fd.close();
    }

    /** Reads at least one byte, or returns -1 at the end of the stream. */
    private native int readBytes(byte[] bytes, int offset, int length) throws IOException;

    private native int available0() throws IOException;
}
