// Guards how threads end: an uncaught exception goes to the right handler, releases the thread's locks and leaves the
// exit status at 0, and the VM waits for ordinary threads but not for daemons.
public class ThreadLifetimes {
    static volatile int spins;

    static synchronized void fail() {
        throw new IllegalStateException("uncaught");
    }

    static void runFailing(String name, Thread.UncaughtExceptionHandler handler) throws InterruptedException {
        Thread thread = new Thread(ThreadLifetimes::fail, name);
        thread.setUncaughtExceptionHandler(handler);
        System.out.println(name + " " + thread.getState() + " " + thread.isAlive());
        thread.start();
        thread.join();
        System.out.println(name + " " + thread.getState() + " " + thread.isAlive());
    }

    static void startDaemon(Workers.Body body) {
        Thread daemon = Workers.create(body);
        daemon.setDaemon(true);
        daemon.start();
    }

    public static void main(String[] args) throws InterruptedException {
        Thread main = Thread.currentThread();
        System.out.println(main.getName() + " " + main.isDaemon());
        runFailing("unhandled", null);
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> System.out.println("default handler: " + e));
        runFailing("by default", null);
        runFailing("own", (thread, e) -> System.out.println("own handler on " + Thread.currentThread().getName()));
        startDaemon(() -> Thread.sleep(600_000));
        startDaemon(() -> {
            System.out.println("a daemon's child is a daemon: " + new Thread().isDaemon());
            spins = 1;
            while (true) {
                spins |= 2;
            }
        });
        while (spins == 0) {
            Thread.sleep(1);
        }
        Workers.start(() -> {
            main.join();
            Thread.sleep(10);
            System.out.println("outlived main");
        });
        System.out.println("main returns");
    }
}
