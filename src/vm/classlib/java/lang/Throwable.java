package java.lang;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Serializable;
import java.util.Objects;

/**
 * The superclass of everything that can be thrown. The VM creates its own exceptions without running a constructor or
 * a static initialiser: it sets the first four fields, so zero must be the ordinary state of all the others.
 */
public class Throwable implements Serializable {
    private Object backtrace;
    private int depth;
    private String detailMessage;
    /** Refers to this throwable itself until a cause has been set. */
    private Throwable cause;

    /** Null until the backtrace is first decoded. */
    private StackTraceElement[] stackTrace;
    private Throwable[] suppressed;
    private boolean ignoresSuppressed;
    private boolean ignoresStackTrace;

    public Throwable() {
        cause = this;
        fillInStackTrace();
    }

    public Throwable(String message) {
        cause = this;
        fillInStackTrace();
        detailMessage = message;
    }

    public Throwable(Throwable cause) {
        this(cause == null ? null : cause.toString(), cause);
    }

    public Throwable(String message, Throwable cause) {
        this(message, cause, true, true);
    }

    protected Throwable(String message, Throwable cause, boolean suppression, boolean writableStackTrace) {
        this.cause = cause;
        ignoresSuppressed = !suppression;
        ignoresStackTrace = !writableStackTrace;
        if (writableStackTrace) {
            fillInStackTrace();
        }
        detailMessage = message;
    }

    public String getMessage() {
        return detailMessage;
    }

    public String getLocalizedMessage() {
        return getMessage();
    }

    public Throwable getCause() {
        return cause == this ? null : cause;
    }

    public Throwable initCause(Throwable newCause) {
        if (cause != this) {
            throw new IllegalStateException("Can't overwrite cause with " + Objects.toString(newCause, "a null"), this);
        }
        if (newCause == this) {
            throw new IllegalArgumentException("Self-causation not permitted", this);
        }
        cause = newCause;
        return this;
    }

    public String toString() {
        String message = getLocalizedMessage();
        return message == null ? getClass().getName() : getClass().getName() + ": " + message;
    }

    public Throwable fillInStackTrace() {
        if (!ignoresStackTrace) {
            fillInStackTrace(0);
            stackTrace = null;
        }
        return this;
    }

    private native Throwable fillInStackTrace(int unused);

    public StackTraceElement[] getStackTrace() {
        return frames().clone();
    }

    public void setStackTrace(StackTraceElement[] frames) {
        StackTraceElement[] copy = frames.clone();
        for (int i = 0; i < copy.length; i++) {
            if (copy[i] == null) {
                throw new NullPointerException("stackTrace[" + i + "]");
            }
        }
        if (!ignoresStackTrace) {
            stackTrace = copy;
        }
    }

    final StackTraceElement[] frames() {
        if (stackTrace == null) {
            stackTrace = StackTraceElement.decode(this, depth);
        }
        return stackTrace;
    }

    public final synchronized void addSuppressed(Throwable other) {
        if (other == this) {
            throw new IllegalArgumentException("Self-suppression not permitted", other);
        }
        if (other == null) {
            throw new NullPointerException("Cannot suppress a null exception.");
        }
        if (ignoresSuppressed) {
            return;
        }
        int count = suppressed == null ? 0 : suppressed.length;
        Throwable[] longer = new Throwable[count + 1];
        if (count > 0) {
            System.arraycopy(suppressed, 0, longer, 0, count);
        }
        longer[count] = other;
        suppressed = longer;
    }

    public final Throwable[] getSuppressed() {
        return suppressed == null ? new Throwable[0] : suppressed.clone();
    }

    public void printStackTrace() {
        printStackTrace(System.err);
    }

    public void printStackTrace(PrintStream out) {
        out.print(StackTraceText.of(this));
    }

    public void printStackTrace(PrintWriter out) {
        out.print(StackTraceText.of(this));
        out.flush();
    }
}
