package java.io;

/** One of the three standard streams. The embedded library opens no other files. */
public final class FileDescriptor {
    public static final FileDescriptor in = new FileDescriptor(0);
    public static final FileDescriptor out = new FileDescriptor(1);
    public static final FileDescriptor err = new FileDescriptor(2);

    private final int fd;
    private boolean closed;

    private FileDescriptor(int fd) {
        this.fd = fd;
    }

    public boolean valid() {
        return !closed;
    }

    void close() {
        closed = true;
    }

    void checkOpen() throws IOException {
        if (closed) {
            throw new IOException("Stream Closed");
        }
    }
}
