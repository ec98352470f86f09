package java.io;

import java.nio.charset.Charset;
import java.util.Objects;
import liveroot.internal.Charsets;
import liveroot.internal.Ranges;
import liveroot.internal.TextDecoder;

/** Decodes a stream of bytes, a chunk at a time. */
public class InputStreamReader extends Reader {
    private final InputStream in;
    private final TextDecoder decoder;
    /** Between reads, this starts with the bytes of a character that the last chunk cut short. */
    private final byte[] chunk = new byte[InputStream.CHUNK_SIZE];
    private int leftOver;
    private final StringBuilder decoded = new StringBuilder();
    private int position;
    private boolean closed;

    public InputStreamReader(InputStream in) {
        this(in, Charset.defaultCharset());
    }

    public InputStreamReader(InputStream in, String charsetName) throws UnsupportedEncodingException {
        this(in, Charsets.named(charsetName));
    }

    public InputStreamReader(InputStream in, Charset charset) {
        super(in);
        this.in = in;
        decoder = new TextDecoder(Objects.requireNonNull(charset, "charset"));
    }

    /** Makes sure that a decoded char is waiting. Returns false at the end of the stream. */
    private boolean fill() throws IOException {
        checkOpen();
        boolean ended = false;
        while (position == decoded.length() && !ended) {
            decoded.setLength(0);
            position = 0;
            int count = in.read(chunk, leftOver, chunk.length - leftOver);
            ended = count < 0;
            int end = leftOver + Math.max(count, 0);
            int used = decoder.decode(chunk, 0, end, ended, decoded);
            leftOver = end - used;
            System.arraycopy(chunk, used, chunk, 0, leftOver);
        }
        return position < decoded.length();
    }

    public int read() throws IOException {
        synchronized (lock) {
            return fill() ? decoded.charAt(position++) : -1;
        }
    }

    public int read(char[] chars, int offset, int length) throws IOException {
        Ranges.check(offset, length, chars.length);
        synchronized (lock) {
            if (length > 0 && !fill()) {
                return -1;
            }
            int count = Math.min(length, decoded.length() - position);
            decoded.getChars(position, position + count, chars, offset);
            position += count;
            return count;
        }
    }

    public boolean ready() throws IOException {
        checkOpen();
        return position < decoded.length() || in.available() > 0;
    }

    public void close() throws IOException {
        if (!closed) {
            closed = true;
            in.close();
        }
    }

    private void checkOpen() throws IOException {
        if (closed) {
            throw new IOException("Stream closed");
        }
    }
}
