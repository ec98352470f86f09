// Starts and joins threads whose bodies may be interrupted, so that the tests need no boilerplate.
public final class Workers {
    public interface Body {
        void run() throws InterruptedException;
    }

    private Workers() {}

    public static Thread create(Body body) {
        return new Thread(() -> {
            try {
                body.run();
            } catch (InterruptedException e) {
                System.out.println("unexpected interrupt");
            }
        });
    }

    public static Thread start(Body body) {
        Thread thread = create(body);
        thread.start();
        return thread;
    }

    public static void joinAll(Thread... threads) throws InterruptedException {
        for (Thread thread : threads) {
            thread.join();
        }
    }

    public static void awaitState(Thread thread, Thread.State state) throws InterruptedException {
        while (thread.getState() != state) {
            Thread.sleep(1);
        }
    }
}
