package java.io;

import java.nio.charset.Charset;
import java.util.Formatter;
import java.util.Locale;
import java.util.Objects;
import liveroot.internal.Charsets;
import liveroot.internal.TextEncoder;

/** Prints values as text, and records failures in place of throwing. It holds nothing back: each print is one write. */
public class PrintStream extends FilterOutputStream implements Appendable {
    private final boolean autoFlush;
    private final TextEncoder encoder;
    private boolean failed;
    private boolean closed;

    public PrintStream(OutputStream out) {
        this(out, false);
    }

    public PrintStream(OutputStream out, boolean autoFlush) {
        this(out, autoFlush, new TextEncoder(null));
    }

    public PrintStream(OutputStream out, boolean autoFlush, String charsetName) throws UnsupportedEncodingException {
        this(out, autoFlush, Charsets.named(charsetName));
    }

    public PrintStream(OutputStream out, boolean autoFlush, Charset charset) {
        this(out, autoFlush, new TextEncoder(Objects.requireNonNull(charset, "charset")));
    }

    private PrintStream(OutputStream out, boolean autoFlush, TextEncoder encoder) {
        super(out);
        if (out == null) {
            throw new NullPointerException("Null output stream");
        }
        this.autoFlush = autoFlush;
        this.encoder = encoder;
    }

    private OutputStream openTarget() throws IOException {
        if (closed) {
            throw new IOException("Stream closed");
        }
        return out;
    }

    public synchronized void write(int value) {
        try {
            openTarget().write(value);
            if (autoFlush && value == '\n') {
                out.flush();
            }
        } catch (IOException e) {
            failed = true;
        }
    }

    public synchronized void write(byte[] bytes, int offset, int length) {
        try {
            openTarget().write(bytes, offset, length);
            if (autoFlush) {
                out.flush();
            }
        } catch (IOException e) {
            failed = true;
        }
    }

    public void writeBytes(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    public synchronized void flush() {
        try {
            openTarget().flush();
        } catch (IOException e) {
            failed = true;
        }
    }

    public synchronized void close() {
        try {
            if (!closed) {
                writeEncoded(encoder.finish());
                closed = true;
                out.close();
            }
        } catch (IOException e) {
            failed = true;
        }
    }

    public boolean checkError() {
        if (!closed) {
            flush();
        }
        return failed || out instanceof PrintStream inner && inner.checkError();
    }

    protected void setError() {
        failed = true;
    }

    protected void clearError() {
        failed = false;
    }

    private synchronized void writeText(String text) {
        writeEncoded(encoder.encode(text));
    }

    private void writeEncoded(byte[] bytes) {
        if (bytes.length > 0) {
            write(bytes, 0, bytes.length);
        }
    }

    public void print(boolean value) {
        writeText(String.valueOf(value));
    }

    public void print(char value) {
        writeText(String.valueOf(value));
    }

    public void print(int value) {
        writeText(String.valueOf(value));
    }

    public void print(long value) {
        writeText(String.valueOf(value));
    }

    public void print(float value) {
        writeText(String.valueOf(value));
    }

    public void print(double value) {
        writeText(String.valueOf(value));
    }

    public void print(char[] value) {
        writeText(String.valueOf(value));
    }

    public void print(String value) {
        writeText(String.valueOf(value));
    }

    public void print(Object value) {
        writeText(String.valueOf(value));
    }

    public void println() {
        writeText("\n");
    }

    /** A subclass may have overridden print, and then expects println to go through it. */
    public synchronized void println(String value) {
        if (value != null && getClass() == PrintStream.class) {
            writeText(value.concat("\n"));
        } else {
            print(value);
            writeText("\n");
        }
    }

    public void println(boolean value) {
        println(String.valueOf(value));
    }

    public void println(char value) {
        println(String.valueOf(value));
    }

    public void println(int value) {
        println(String.valueOf(value));
    }

    public void println(long value) {
        println(String.valueOf(value));
    }

    public void println(float value) {
        println(String.valueOf(value));
    }

    public void println(double value) {
        println(String.valueOf(value));
    }

    public void println(char[] value) {
        println(String.valueOf(value));
    }

    public void println(Object value) {
        println(String.valueOf(value));
    }

    public PrintStream printf(String format, Object... arguments) {
        return format(format, arguments);
    }

    public PrintStream printf(Locale locale, String format, Object... arguments) {
        return format(locale, format, arguments);
    }

    public PrintStream format(String format, Object... arguments) {
        return format(Locale.getDefault(), format, arguments);
    }

    /** What precedes a specifier that fails is still printed. */
    public PrintStream format(Locale locale, String format, Object... arguments) {
        StringBuilder text = new StringBuilder();
        try {
            new Formatter(text, locale).format(format, arguments);
        } finally {
            print(text.toString());
        }
        return this;
    }

    public PrintStream append(CharSequence text) {
        print(String.valueOf(text));
        return this;
    }

    public PrintStream append(CharSequence text, int start, int end) {
        return append((text == null ? "null" : text).subSequence(start, end));
    }

    public PrintStream append(char value) {
        print(value);
        return this;
    }
}
