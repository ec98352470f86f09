// Guards an exception that escapes main from a hot loop: finally blocks run, other threads still finish, and the exit
// status is 1.
public class UncaughtInMain {
    static int divide(int a, int b) {
        return a / b;
    }

    public static void main(String[] args) {
        Thread main = Thread.currentThread();
        new Thread(() -> {
            try {
                main.join();
                System.out.println("main has ended");
            } catch (InterruptedException e) {
                System.out.println("interrupted");
            }
        }).start();
        int total = 0;
        try {
            for (int i = 20000; ; i--) {
                total += divide(1000000, i);
            }
        } finally {
            System.out.println(total);
        }
    }
}
