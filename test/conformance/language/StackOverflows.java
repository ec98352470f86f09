// Guards StackOverflowError: it can be caught again and again, from plain, wide, virtual and synchronized frames and on
// other threads, and every finally block on the way runs.
// options: -Xss512k
public class StackOverflows {
    interface Step {
        int next(Step self);
    }

    static final Object lock = new Object();
    static int open;

    static int plain(int depth) {
        return plain(depth + 1) + 1;
    }

    static double wide(long a, double b, Object c, long d) {
        return wide(a + 1, b * 2, c, d - a) + a + b + d;
    }

    static void counted() {
        open++;
        try {
            counted();
        } finally {
            open--;
        }
    }

    static synchronized void locking() {
        synchronized (lock) {
            locking();
        }
    }

    /** The deepest frame catches the error, and the rest return normally. */
    static int caughtAtTheBottom(int[] box) {
        try {
            return caughtAtTheBottom(box);
        } catch (StackOverflowError e) {
            return box[0];
        }
    }

    static int finite(int depth) {
        return depth == 0 ? 0 : finite(depth - 1) + depth;
    }

    static void overflow(String name, Runnable action) {
        try {
            action.run();
            System.out.println(name + " returned");
        } catch (StackOverflowError e) {
            System.out.println(name + " overflowed, then " + finite(500));
        }
    }

    public static void main(String[] args) throws InterruptedException {
        Step step = self -> self.next(self) + 1;
        for (int round = 0; round < 2; round++) {
            overflow("plain", () -> plain(0));
            overflow("wide", () -> wide(0, 1, lock, 2));
            overflow("interface", () -> step.next(step));
            overflow("finally", StackOverflows::counted);
            overflow("synchronized", StackOverflows::locking);
            System.out.println(open + " " + Thread.holdsLock(lock) + " " + Thread.holdsLock(StackOverflows.class));
            System.out.println(caughtAtTheBottom(new int[] {round}));
        }
        Thread other = new Thread(() -> overflow("thread", StackOverflows::locking));
        other.start();
        other.join();
    }
}
