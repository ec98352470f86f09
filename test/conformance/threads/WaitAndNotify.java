// Guards wait and notify: a hot hand-over between threads, a wait that releases and restores a reentrant lock, and the
// timed forms of wait, sleep and join.
public class WaitAndNotify {
    static class Mailbox {
        private int[] item;

        synchronized void put(int[] next) throws InterruptedException {
            while (item != null) {
                wait();
            }
            item = next;
            notify();
        }

        synchronized int[] take() throws InterruptedException {
            while (item == null) {
                wait();
            }
            int[] taken = item;
            item = null;
            notify();
            return taken;
        }
    }

    static final Object gate = new Object();
    static boolean open;
    static int passed;

    static void handOver() throws InterruptedException {
        Mailbox mailbox = new Mailbox();
        Thread producer = Workers.start(() -> {
            for (int i = 0; i < 1500; i++) {
                mailbox.put(new int[] {i});
            }
        });
        for (int i = 0; i < 1500; i++) {
            Tally.add("received", mailbox.take()[0]);
            Garbage.collectSometimes();
        }
        producer.join();
        Tally.print();
    }

    static void waitTwiceLocked() throws InterruptedException {
        synchronized (gate) {
            synchronized (gate) {
                while (!open) {
                    gate.wait();
                }
            }
            passed += Thread.holdsLock(gate) ? 1 : 100;
        }
    }

    static void broadcast() throws InterruptedException {
        Thread[] waiters = new Thread[5];
        for (int i = 0; i < waiters.length; i++) {
            waiters[i] = Workers.start(WaitAndNotify::waitTwiceLocked);
            Workers.awaitState(waiters[i], Thread.State.WAITING);
        }
        waiters[0].join(5);
        System.out.println("alive after a timed join: " + waiters[0].isAlive());
        System.gc();
        synchronized (gate) {
            open = true;
            gate.notifyAll();
            Thread.sleep(5);
            System.out.println("passed while the notifier holds the lock: " + passed);
        }
        Workers.joinAll(waiters);
        System.out.println("passed: " + passed + ", " + waiters[0].getState());
    }

    static void timeouts() throws InterruptedException {
        long start = System.nanoTime();
        synchronized (gate) {
            gate.wait(30);
            System.out.println("holds the lock again: " + Thread.holdsLock(gate));
        }
        Thread.sleep(30);
        System.out.println("time passed: " + (System.nanoTime() - start >= 55_000_000));
        Mailbox mailbox = new Mailbox();
        Thread patient = Workers.start(() -> {
            synchronized (mailbox) {
                while (mailbox.item == null) {
                    mailbox.wait(600_000);
                }
            }
        });
        Workers.awaitState(patient, Thread.State.TIMED_WAITING);
        mailbox.put(new int[0]);
        patient.join();
        System.out.println("a timed wait ends early when notified");
    }

    public static void main(String[] args) throws InterruptedException {
        handOver();
        broadcast();
        timeouts();
    }
}
