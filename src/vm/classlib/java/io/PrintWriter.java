package java.io;

import java.nio.charset.Charset;
import java.util.Formatter;
import java.util.Locale;

/** Prints values as text to a writer, and records failures in place of throwing. */
public class PrintWriter extends Writer {
    /** Null once closed. */
    protected Writer out;
    private final boolean autoFlush;
    private boolean failed;

    public PrintWriter(Writer out) {
        this(out, false);
    }

    public PrintWriter(Writer out, boolean autoFlush) {
        super(out);
        this.out = out;
        this.autoFlush = autoFlush;
    }

    public PrintWriter(OutputStream out) {
        this(out, false);
    }

    public PrintWriter(OutputStream out, boolean autoFlush) {
        this(out, autoFlush, Charset.defaultCharset());
    }

    public PrintWriter(OutputStream out, boolean autoFlush, Charset charset) {
        this(new BufferedWriter(new OutputStreamWriter(out, charset)), autoFlush);
    }

    private Writer openTarget() throws IOException {
        Writer target = out;
        if (target == null) {
            throw new IOException("Stream closed");
        }
        return target;
    }

    public void write(int value) {
        try {
            openTarget().write(value);
        } catch (IOException e) {
            failed = true;
        }
    }

    public void write(char[] chars, int offset, int length) {
        try {
            openTarget().write(chars, offset, length);
        } catch (IOException e) {
            failed = true;
        }
    }

    public void write(String text, int offset, int length) {
        try {
            openTarget().write(text, offset, length);
        } catch (IOException e) {
            failed = true;
        }
    }

    public void write(char[] chars) {
        write(chars, 0, chars.length);
    }

    public void write(String text) {
        write(text, 0, text.length());
    }

    public void flush() {
        try {
            openTarget().flush();
        } catch (IOException e) {
            failed = true;
        }
    }

    public void close() {
        try {
            if (out != null) {
                out.close();
                out = null;
            }
        } catch (IOException e) {
            failed = true;
        }
    }

    public boolean checkError() {
        if (out != null) {
            flush();
        }
        return failed || out instanceof PrintWriter inner && inner.checkError();
    }

    protected void setError() {
        failed = true;
    }

    protected void clearError() {
        failed = false;
    }

    private void flushIfAutomatic() {
        if (autoFlush) {
            flush();
        }
    }

    public void print(boolean value) {
        write(String.valueOf(value));
    }

    public void print(char value) {
        write(String.valueOf(value));
    }

    public void print(int value) {
        write(String.valueOf(value));
    }

    public void print(long value) {
        write(String.valueOf(value));
    }

    public void print(float value) {
        write(String.valueOf(value));
    }

    public void print(double value) {
        write(String.valueOf(value));
    }

    public void print(char[] value) {
        write(String.valueOf(value));
    }

    public void print(String value) {
        write(String.valueOf(value));
    }

    public void print(Object value) {
        write(String.valueOf(value));
    }

    public void println() {
        try {
            openTarget().write('\n');
            flushIfAutomatic();
        } catch (IOException e) {
            failed = true;
        }
    }

    public void println(String value) {
        synchronized (lock) {
            print(value);
            println();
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

    public PrintWriter printf(String format, Object... arguments) {
        return format(format, arguments);
    }

    public PrintWriter printf(Locale locale, String format, Object... arguments) {
        return format(locale, format, arguments);
    }

    public PrintWriter format(String format, Object... arguments) {
        return format(Locale.getDefault(), format, arguments);
    }

    /** What precedes a specifier that fails is still printed. */
    public PrintWriter format(Locale locale, String format, Object... arguments) {
        StringBuilder text = new StringBuilder();
        try {
            new Formatter(text, locale).format(format, arguments);
        } finally {
            write(text.toString());
            flushIfAutomatic();
        }
        return this;
    }

    public PrintWriter append(CharSequence text) {
        print(String.valueOf(text));
        return this;
    }

    public PrintWriter append(CharSequence text, int start, int end) {
        return append((text == null ? "null" : text).subSequence(start, end));
    }

    public PrintWriter append(char value) {
        print(value);
        return this;
    }
}
