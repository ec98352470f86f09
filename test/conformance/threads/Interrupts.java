// Guards interruption of sleep, wait and join, before and during the call, and what becomes of the interrupt flag.
public class Interrupts {
    static final Object lock = new Object();

    static void expectInterrupt(String name, Workers.Body body) {
        synchronized (lock) {
            try {
                body.run();
                System.out.println(name + " returned");
            } catch (InterruptedException e) {
                boolean flag = Thread.currentThread().isInterrupted();
                System.out.println(name + " interrupted, flag " + flag + ", locked " + Thread.holdsLock(lock));
            }
        }
    }

    static void bothWays(String name, Thread.State state, Workers.Body body) throws InterruptedException {
        Thread during = Workers.start(() -> expectInterrupt(name, body));
        Workers.awaitState(during, state);
        during.interrupt();
        during.join();
        Workers.start(() -> {
            Thread.currentThread().interrupt();
            expectInterrupt("pending " + name, body);
        }).join();
    }

    public static void main(String[] args) throws InterruptedException {
        Thread main = Thread.currentThread();
        bothWays("sleep", Thread.State.TIMED_WAITING, () -> Thread.sleep(600_000));
        bothWays("wait", Thread.State.WAITING, () -> lock.wait());
        bothWays("timed wait", Thread.State.TIMED_WAITING, () -> lock.wait(600_000));
        bothWays("join", Thread.State.WAITING, () -> main.join());
        main.interrupt();
        System.out.println(main.isInterrupted() + " " + Thread.interrupted() + " " + Thread.interrupted());
        Thread polling = Workers.start(() -> {
            while (!Thread.currentThread().isInterrupted()) {
                continue;
            }
            System.out.println("a running thread sees its flag");
        });
        Thread.sleep(5);
        polling.interrupt();
        polling.join();
        Thread blocked;
        synchronized (lock) {
            blocked = Workers.start(() -> {
                synchronized (lock) {
                    System.out.println("entered with flag " + Thread.interrupted());
                }
            });
            Workers.awaitState(blocked, Thread.State.BLOCKED);
            blocked.interrupt();
            Thread.sleep(5);
            System.out.println("an interrupt does not open a monitor");
        }
        blocked.join();
    }
}
