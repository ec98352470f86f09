package java.io;

import liveroot.internal.Ranges;

/** Writes a standard stream of the host, which does its own buffering. */
public class FileOutputStream extends OutputStream {
    private final FileDescriptor fd;

    public FileOutputStream(FileDescriptor fd) {
        if (fd == null) {
            throw new NullPointerException();
        }
        this.fd = fd;
    }

    public final FileDescriptor getFD() throws IOException {
        return fd;
    }

    public void write(int value) throws IOException {
        fd.checkOpen();
        writeBytes(new byte[] {(byte) value}, 0, 1, false);
    }

    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (offset != 0 || length != bytes.length) {
            Ranges.check(offset, length, bytes.length);
        }
        fd.checkOpen();
        writeBytes(bytes, offset, length, false);
    }

    public void close() throws IOException {
        fd.close();
    }

    private native void writeBytes(byte[] bytes, int offset, int length, boolean append) throws IOException;
}
