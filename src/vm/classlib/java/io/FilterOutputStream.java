package java.io;

/** An output stream that passes everything on to another, one byte at a time. */
public class FilterOutputStream extends OutputStream {
    protected OutputStream out;
    private boolean closed;

    public FilterOutputStream(OutputStream out) {
        this.out = out;
    }

    public void write(int value) throws IOException {
        out.write(value);
    }

    public void flush() throws IOException {
        out.flush();
    }

    public void close() throws IOException {
        if (!closed) {
            closed = true;
            try (OutputStream target = out) {
                flush();
            }
        }
    }
}
