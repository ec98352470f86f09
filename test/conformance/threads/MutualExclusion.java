// Guards monitors under contention: updates are not lost when the owner yields or its lock moves, locks are reentrant
// to any depth, and they can be released in any order.
public class MutualExclusion {
    static final Object lock = new int[0];
    static int inBlock;
    static int inStatic;
    int inMethod;

    static void pause(int i) {
        if (i % 97 == 0) {
            Thread.yield();
        }
        Garbage.collectSometimes();
    }

    static void block(int i) {
        synchronized (lock) {
            int seen = inBlock;
            synchronized (lock) {
                pause(i);
            }
            pause(i + 1);
            inBlock = seen + 1;
        }
    }

    static synchronized void staticMethod(int i) {
        int seen = inStatic;
        pause(i);
        inStatic = seen + 1;
    }

    synchronized void method(int i) {
        int seen = inMethod;
        pause(i);
        inMethod = seen + 1;
    }

    synchronized int reenter(int depth) {
        int below = depth == 0 ? 0 : reenter(depth - 1);
        return below + (Thread.holdsLock(this) ? 1 : 0);
    }

    public static void main(String[] args) throws InterruptedException {
        MutualExclusion shared = new MutualExclusion();
        Thread[] threads = new Thread[4];
        for (int t = 0; t < threads.length; t++) {
            threads[t] = Workers.start(() -> {
                for (int i = 0; i < 1500; i++) {
                    block(i);
                    staticMethod(i);
                    shared.method(i);
                }
            });
        }
        Workers.joinAll(threads);
        System.out.println(inBlock + " " + inStatic + " " + shared.inMethod);
        System.out.println(shared.reenter(1000) + " " + Thread.holdsLock(shared));
        for (int i = 0; i < 1000; i++) {
            Tally.add("hand over hand", MonitorCode.handOverHand(lock, shared));
        }
        Tally.print();
        Thread blocked;
        synchronized (lock) {
            blocked = Workers.start(() -> block(1));
            Workers.awaitState(blocked, Thread.State.BLOCKED);
            System.gc();
            System.out.println("while blocked " + inBlock);
        }
        blocked.join();
        System.out.println("afterwards " + inBlock);
    }
}
