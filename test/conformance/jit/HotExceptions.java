// Guards exceptions in compiled code: preallocated ones thrown in hot loops, caught in the same frame, in an inlining
// caller or many frames up, and synchronized methods and blocks that they leave.
public class HotExceptions {
    static class Signal extends RuntimeException {}

    static class OtherSignal extends RuntimeException {}

    static final RuntimeException[] SIGNALS = {new Signal(), new OtherSignal()};
    static int cleanups;
    int entries;

    static int raise(int i) {
        if (i % 4 < 2) {
            throw SIGNALS[i % 4];
        }
        return i;
    }

    static long sameFrame(int count) {
        long total = 0;
        for (int i = 0; i < count; i++) {
            try {
                total += i;
                if (i % 3 == 0) {
                    throw SIGNALS[0];
                }
                total *= 3;
            } catch (Signal e) {
                total ^= 0x55;
            }
        }
        return total;
    }

    static int catchesOne(int i) {
        try {
            return raise(i) + 1;
        } catch (Signal e) {
            return -1;
        }
    }

    /** The first operand waits on the stack while the callee's handler clears the callee's own. */
    static double catchesOther(int i, double scale) {
        try {
            return scale * i + catchesOne(i);
        } catch (OtherSignal e) {
            return -scale;
        }
    }

    static int deep(int depth, int i) {
        try {
            return depth == 0 ? raise(i) : deep(depth - 1, i) + 1;
        } finally {
            cleanups += depth;
        }
    }

    synchronized int lockedMethod(int i) {
        entries++;
        return raise(i);
    }

    static synchronized int lockedStatic(HotExceptions target, int i) {
        synchronized (SIGNALS) {
            return target.lockedMethod(i) / (i % 5);
        }
    }

    static boolean holdsAny(Object target) {
        return Thread.holdsLock(target) || Thread.holdsLock(SIGNALS) || Thread.holdsLock(HotExceptions.class);
    }

    public static void main(String[] args) throws InterruptedException {
        System.out.println(sameFrame(20000));
        HotExceptions target = new HotExceptions();
        for (int i = 0; i < 3000; i++) {
            Tally.add("inlined handlers", catchesOther(i, 0.5));
            try {
                Tally.add("deep", deep(i % 9, i));
            } catch (Signal | OtherSignal e) {
                Tally.add("deep throw", e == SIGNALS[0] ? cleanups : -cleanups);
            }
            try {
                Tally.add("locked", lockedStatic(target, i));
            } catch (RuntimeException e) {
                Tally.add("still locked", holdsAny(target));
            }
        }
        Tally.print();
        Workers.start(() -> System.out.println(lockedStatic(target, 7) + " " + target.entries)).join();
    }
}
