// Guards a static initialiser that throws: the first use sees ExceptionInInitializerError (or the Error itself), and
// every later use sees NoClassDefFoundError, even from code that became hot while the initialiser ran.
public class InitialisationFailure {
    static int fail(Error error) {
        System.out.println("initialiser runs");
        if (error != null) {
            throw error;
        }
        throw new IllegalStateException("broken");
    }

    static class Broken {
        static int value = fail(null);
        static void call() {}
    }

    static class BrokenChild extends Broken {
        static {
            System.out.println("must not run");
        }
    }

    static class Fatal {
        static int value = fail(new AssertionError("fatal"));
    }

    static class FailingParent {
        static int value = fail(null);
    }

    static class Orphan extends FailingParent {}

    static class HotThenBroken {
        static int value;

        static {
            for (int i = 0; i < 10000; i++) {
                value = readHot() + 1;
            }
            System.out.println(value);
            fail(null);
        }
    }

    static int readHot() {
        return HotThenBroken.value;
    }

    static void attempt(Runnable action) {
        try {
            action.run();
            System.out.println("succeeded");
        } catch (ExceptionInInitializerError e) {
            System.out.println(e.getClass().getName() + " caused by " + e.getCause());
        } catch (Error e) {
            System.out.println(e.getClass().getName());
        }
    }

    public static void main(String[] args) {
        for (int round = 0; round < 2; round++) {
            attempt(() -> Broken.value++);
            attempt(() -> Broken.call());
            attempt(() -> new Broken());
            attempt(() -> new BrokenChild());
            attempt(() -> Fatal.value = 1);
            attempt(() -> new Orphan());
            attempt(() -> FailingParent.value++);
            attempt(() -> readHot());
            attempt(() -> System.out.println(new Broken[2].length));
        }
        int failures = 0;
        for (int i = 0; i < 600; i++) {
            try {
                readHot();
            } catch (NoClassDefFoundError e) {
                failures++;
            }
        }
        System.out.println(failures);
    }
}
