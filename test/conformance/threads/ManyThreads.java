// Guards 2,000 threads that are alive at once, each holding a reference on its stack across a collection.
public class ManyThreads {
    static final int COUNT = 2000;
    static final Object arrivals = new Object();
    static final Object gate = new Object();
    static int arrived;
    static boolean open;
    static long total;

    static void work(int number) throws InterruptedException {
        int[] mine = {number};
        synchronized (arrivals) {
            arrived++;
            arrivals.notify();
        }
        synchronized (gate) {
            while (!open) {
                gate.wait();
            }
            total += (long) mine[0] * number;
        }
    }

    public static void main(String[] args) throws InterruptedException {
        Thread[] threads = new Thread[COUNT];
        for (int i = 0; i < COUNT; i++) {
            int number = i;
            threads[i] = Workers.start(() -> work(number));
        }
        synchronized (arrivals) {
            while (arrived < COUNT) {
                arrivals.wait();
            }
        }
        System.gc();
        synchronized (gate) {
            open = true;
            gate.notifyAll();
        }
        Workers.joinAll(threads);
        System.out.println(arrived + " " + total);
    }
}
