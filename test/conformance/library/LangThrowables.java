import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Exercises causes, suppression and the printing of stack traces. */
public class LangThrowables {
    static class Quiet extends RuntimeException {
        Quiet() {
            super("quiet", null, false, false);
        }
    }

    static class Leaky implements AutoCloseable {
        public void close() {
            throw new IllegalStateException("closing", new Error("deeper"));
        }
    }

    public static void main(String[] args) {
        try {
            wrap();
        } catch (RuntimeException e) {
            e.printStackTrace(System.out);
            StackTraceElement top = e.getStackTrace()[0];
            show(top.getClassName(), top.getMethodName(), top.getFileName(), top.getLineNumber());
        }
        Exception first = new Exception("first");
        first.initCause(new Exception("second", first));
        first.setStackTrace(new StackTraceElement[] {new StackTraceElement("A", "b", null, 1),
            new StackTraceElement("C", "d", "C.java", -2), new StackTraceElement("E", "f", "E.java", -1)});
        StringWriter text = new StringWriter();
        first.printStackTrace(new PrintWriter(text));
        System.out.print(text);

        Quiet quiet = new Quiet();
        quiet.addSuppressed(first);
        show(quiet.getSuppressed().length, quiet.fillInStackTrace().getStackTrace().length);
        attempt(() -> first.initCause(null), () -> quiet.initCause(first),
                () -> new ClassNotFoundException("name").initCause(first), () -> {
                    first.addSuppressed(first);
                    return null;
                });
        show(new RuntimeException(first), new RuntimeException((Throwable) null), new AssertionError(1.5),
                new AssertionError(first).getCause(), new ExceptionInInitializerError(first),
                new ArrayIndexOutOfBoundsException(3), new IndexOutOfBoundsException(4L), new NullPointerException(),
                new UncheckedIOException(new IOException("disk")), new BootstrapMethodError(first));
    }

    static void wrap() {
        try (Leaky leaky = new Leaky()) {
            divide(0);
        } catch (ArithmeticException e) {
            throw new RuntimeException("wrapped", e);
        }
    }

    static int divide(int divisor) {
        return 1 / divisor;
    }

    interface Action {
        Object run() throws Exception;
    }

    static void attempt(Action... actions) {
        for (Action action : actions) {
            try {
                show(action.run());
            } catch (Exception e) {
                show(e);
            }
        }
    }

    /** Prints ASCII only, so that the output does not depend on the encoding of the terminal. */
    static void show(Object... values) {
        StringBuilder line = new StringBuilder();
        for (Object value : values) {
            for (char c : String.valueOf(value).toCharArray()) {
                if (c >= ' ' && c <= '~') {
                    line.append(c);
                } else {
                    line.append('<').append(Integer.toHexString(c)).append('>');
                }
            }
            line.append('|');
        }
        System.out.println(line);
    }
}
