package java.util;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.PrintStream;

/** Interprets printf-style format strings. Every conversion is offered except those of dates and times. */
public final class Formatter implements Closeable, Flushable {
    private final Appendable destination;
    private final Locale locale;
    private IOException lastFailure;
    private boolean closed;

    public Formatter() {
        this(null, Locale.getDefault());
    }

    public Formatter(Locale locale) {
        this(null, locale);
    }

    public Formatter(Appendable destination) {
        this(destination, Locale.getDefault());
    }

    public Formatter(PrintStream destination) {
        this(Objects.requireNonNull(destination), Locale.getDefault());
    }

    public Formatter(Appendable destination, Locale locale) {
        this.destination = destination == null ? new StringBuilder() : destination;
        this.locale = locale;
    }

    public Formatter format(Locale ignored, String format, Object... arguments) {
        return format(format, arguments);
    }

    /** The whole format is parsed first, so a malformed one prints nothing. */
    public Formatter format(String format, Object... arguments) {
        checkOpen();
        FormatSpecifier first = FormatSpecifier.parseAll(format);
        int copied = 0;
        for (FormatSpecifier specifier = first; specifier != null; specifier = specifier.next) {
            emit(format, copied, specifier.start);
            copied = specifier.end;
            Object argument = specifier.select(arguments);
            if (specifier.conversion == 's' && argument instanceof Formattable self) {
                self.formatTo(this, specifier.formattableFlags(), specifier.width, specifier.precision);
            } else {
                String text = FormatConversions.convert(specifier, argument);
                emit(text, 0, text.length());
            }
        }
        emit(format, copied, format.length());
        return this;
    }

    private void emit(String text, int start, int end) {
        try {
            if (start < end) {
                destination.append(text, start, end);
            }
        } catch (IOException e) {
            lastFailure = e;
        }
    }

    public Appendable out() {
        checkOpen();
        return destination;
    }

    public Locale locale() {
        checkOpen();
        return locale;
    }

    public IOException ioException() {
        return lastFailure;
    }

    public String toString() {
        return out().toString();
    }

    public void flush() {
        try {
            if (out() instanceof Flushable flushable) {
                flushable.flush();
            }
        } catch (IOException e) {
            lastFailure = e;
        }
    }

    public void close() {
        try {
            if (!closed && destination instanceof Closeable closeable) {
                closeable.close();
            }
        } catch (IOException e) {
            lastFailure = e;
        } finally {
            closed = true;
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new FormatterClosedException();
        }
    }
}
