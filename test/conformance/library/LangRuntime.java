import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;

/** Exercises threads, thread-local variables, properties, redirection and shutdown hooks. */
public class LangRuntime {
    static final ThreadLocal<String> PLAIN = ThreadLocal.withInitial(() -> "initial");
    static final ThreadLocal<String> INHERITED = new InheritableThreadLocal<>();

    public static void main(String[] args) throws InterruptedException {
        threads();
        system();
        Thread removed = new Thread(() -> show("removed hook"));
        Runtime runtime = Runtime.getRuntime();
        runtime.addShutdownHook(removed);
        runtime.addShutdownHook(new Thread(() -> attempt(() -> runtime.removeShutdownHook(removed))));
        show(runtime.removeShutdownHook(removed), runtime.removeShutdownHook(removed));
        System.exit(3);
    }

    static void threads() throws InterruptedException {
        Thread main = Thread.currentThread();
        show(main, main.getId(), main.getState(), main.isAlive(), main.isDaemon(), main.getStackTrace()[1]);
        PLAIN.set("parent");
        INHERITED.set("parent");
        Thread child = new Thread(null, () -> {
            show(PLAIN.get(), INHERITED.get(), Thread.currentThread());
            throw new IllegalStateException("escaped");
        }, "child", 1 << 20);
        child.setUncaughtExceptionHandler((thread, thrown) -> show(thread.getName(), thrown));
        show(child.getState(), new Thread().getName(), new Thread().getName());
        child.start();
        child.join(60_000);
        PLAIN.remove();
        show(child.getState(), child, PLAIN.get(), INHERITED.get());
        main.interrupt();
        show(main.isInterrupted(), Thread.interrupted(), Thread.interrupted());
        attempt(() -> new Thread((String) null), () -> {
            child.start();
            return null;
        }, () -> {
            Thread.sleep(0, -1);
            return null;
        });
    }

    static void system() {
        show(System.setProperty("a.key", "1"), System.setProperty("a.key", "0x10"), Integer.getInteger("a.key"),
                System.getProperties().get("a.key"), System.clearProperty("a.key"), System.getProperty("a.key", "no"),
                System.getProperty("line.separator"), System.getenv("NO_SUCH_VARIABLE"));
        attempt(() -> System.getProperty(""), () -> System.getProperty(null), () -> System.getenv().put("a", "b"));

        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured));
        System.out.println("captured");
        System.setOut(original);
        show(captured);

        Object held = new Object();
        WeakReference<Object> weak = new WeakReference<>(held);
        System.gc();
        Runtime runtime = Runtime.getRuntime();
        show(weak.get() != null, runtime.freeMemory() <= runtime.totalMemory(), runtime.availableProcessors() > 0);
        Reference.reachabilityFence(held);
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
