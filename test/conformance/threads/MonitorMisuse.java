// Guards the exceptions for using a monitor that the thread does not own, and for other misuse of threads.
public class MonitorMisuse {
    static void attempt(String name, Workers.Body body) throws InterruptedException {
        try {
            body.run();
            System.out.println(name + ": succeeded");
        } catch (RuntimeException e) {
            System.out.println(name + ": " + e.getClass().getName());
        }
    }

    static void lock(Object lock) {
        synchronized (lock) {
            lock.notify();
        }
    }

    public static void main(String[] args) throws InterruptedException {
        Object lock = new Object();
        for (int i = 0; i < 1000; i++) {
            lock(lock);
        }
        attempt("wait", () -> lock.wait());
        attempt("timed wait", () -> lock.wait(1));
        attempt("notify", () -> lock.notify());
        attempt("notifyAll", () -> lock.notifyAll());
        attempt("exit only", () -> MonitorCode.exitOnly(lock));
        attempt("exit twice", () -> MonitorCode.exitTwice(lock));
        attempt("enter null", () -> lock(null));
        attempt("exit null", () -> MonitorCode.exitOnly(null));
        attempt("negative sleep", () -> Thread.sleep(-1));
        synchronized (lock) {
            attempt("negative wait", () -> lock.wait(-1));
            Thread other = Workers.start(() -> {
                attempt("notify under another's lock", () -> lock.notify());
                attempt("exit another's lock", () -> MonitorCode.exitOnly(lock));
            });
            other.join();
            attempt("second start", () -> other.start());
            System.out.println(Thread.holdsLock(lock));
        }
    }
}
