package java.io;

import java.nio.charset.Charset;
import java.util.Objects;
import liveroot.internal.Charsets;
import liveroot.internal.Ranges;
import liveroot.internal.TextEncoder;

/** Encodes chars into a stream of bytes. As in the JDK, the bytes wait in a buffer until it fills or is flushed. */
public class OutputStreamWriter extends Writer {
    private final OutputStream buffered;
    private final TextEncoder encoder;
    private boolean closed;

    public OutputStreamWriter(OutputStream out) {
        this(out, Charset.defaultCharset());
    }

    public OutputStreamWriter(OutputStream out, String charsetName) throws UnsupportedEncodingException {
        this(out, Charsets.named(charsetName));
    }

    public OutputStreamWriter(OutputStream out, Charset charset) {
        super(out);
        buffered = new BufferedOutputStream(out);
        encoder = new TextEncoder(Objects.requireNonNull(charset, "charset"));
    }

    public void write(char[] chars, int offset, int length) throws IOException {
        Ranges.check(offset, length, chars.length);
        encode(new String(chars, offset, length));
    }

    public void write(String text, int offset, int length) throws IOException {
        encode(text.substring(offset, offset + length));
    }

    private void encode(String text) throws IOException {
        synchronized (lock) {
            checkOpen();
            buffered.write(encoder.encode(text));
        }
    }

    public void flush() throws IOException {
        checkOpen();
        buffered.flush();
    }

    public void close() throws IOException {
        synchronized (lock) {
            closed = true;
            buffered.write(encoder.finish());
            buffered.close();
        }
    }

    private void checkOpen() throws IOException {
        if (closed) {
            throw new IOException("Stream closed");
        }
    }
}
