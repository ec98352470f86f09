/** Programs for the lock profiler. The first argument names one. */
public class Contended {
    static final Object SHARED = new Object();
    static final Object PRIVATE = new Object();
    static int sink;

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "hog" -> together(Contended::hog, Contended::visit, Contended::visit, Contended::hermit);
            case "apart" -> together(Contended::hog, Contended::hermit);
            case "phases" -> {
                serial();
                together(Contended::parallel, Contended::parallel, Contended::parallel, Contended::parallel);
            }
            case "lopsided" -> together(sharing(100), sharing(300));
            default -> throw new IllegalArgumentException(args[0]);
        }
    }

    static void together(Runnable... tasks) throws InterruptedException {
        Thread[] threads = new Thread[tasks.length];
        for (int i = 0; i < tasks.length; i++) {
            threads[i] = new Thread(tasks[i]);
            threads[i].start();
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    static void work() {
        for (int i = 0; i < 500_000; i++) {
            sink += i % 1000 == 0 ? new int[100].length : i;
        }
    }

    static void hog() {
        for (int round = 0; round < 6; round++) {
            synchronized (SHARED) {
                work();
            } // hog releases
        }
    }

    static void hermit() {
        for (int round = 0; round < 6; round++) {
            synchronized (PRIVATE) {
                work();
            } // hermit releases
        }
    }

    static void visit() {
        for (int round = 0; round < 6; round++) {
            synchronized (SHARED) {
                sink++;
            }
            Thread.yield();
        }
    }

    static Runnable sharing(int turns) {
        return () -> {
            for (int round = 0; round < 200; round++) {
                share(turns);
                Thread.yield();
            }
        };
    }

    static void share(int turns) {
        for (int turn = 0; turn < turns; turn++) { // share
            sink += turn;
        }
    }

    static void serial() {
        for (int i = 0; i < 8_000_000; i++) { // serial
            sink += i;
        }
    }

    static void parallel() {
        for (int i = 0; i < 8_000_000; i++) { // parallel
            sink += i;
        }
    }
}
