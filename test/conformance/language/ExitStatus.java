// Guards System.exit from compiled code on a second thread: the status is passed on, output without a newline is not
// lost, and neither finally blocks nor the waiting main thread run.
public class ExitStatus {
    static int step(int total, int i) {
        if (i == 20000) {
            System.out.print("exiting with " + total);
            System.out.flush();
            System.exit(42);
        }
        return total * 31 + i;
    }

    static void work() {
        int total = 0;
        try {
            for (int i = 0; ; i++) {
                total = step(total, i);
            }
        } finally {
            System.out.println("finally must not run");
        }
    }

    public static void main(String[] args) throws InterruptedException {
        Thread worker = new Thread(ExitStatus::work);
        worker.start();
        worker.join();
        System.out.println("main must not continue");
    }
}
