import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Programs that use java.util.concurrent, and so the JDK's library. The first argument names one. */
public class Pooled {
    static final Lock SHARED = new ReentrantLock(true);
    static final Lock PRIVATE = new ReentrantLock();
    static final Condition NEWS = PRIVATE.newCondition();
    static int sink;

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "submitters" -> submitters();
            case "hog" -> Contended.together(Pooled::listen, Pooled::hog, Pooled::visit, Pooled::visit, Pooled::hermit);
            case "grains" -> {
                coarse();
                fine();
            }
            default -> throw new IllegalArgumentException(args[0]);
        }
    }

    static void finish(ExecutorService pool) throws InterruptedException {
        pool.shutdown();
        pool.awaitTermination(1, TimeUnit.DAYS);
    }

    /** All the tasks are one object, so only the order of their submissions tells them apart. */
    static void submitters() throws InterruptedException {
        Runnable task = () -> Sampled.spin(200_000);
        ExecutorService pool = Executors.newFixedThreadPool(2);
        for (int round = 0; round < 4; round++) {
            for (int each = 0; each < 3; each++) {
                pool.execute(task); // often
            }
            pool.execute(task); // seldom
        }
        pool.submit(task); // as a future
        finish(pool);

        CountDownLatch runs = new CountDownLatch(2);
        Runnable twice = () -> {
            task.run();
            runs.countDown();
            if (runs.getCount() == 0) {
                throw new IllegalStateException();
            }
        };
        ScheduledExecutorService timer = Executors.newScheduledThreadPool(1);
        timer.execute(() -> {});
        timer.scheduleWithFixedDelay(twice, 0, 1, TimeUnit.NANOSECONDS); // periodic
        runs.await();
        finish(timer);
    }

    static void hog() {
        for (int round = 0; round < 6; round++) {
            SHARED.lock();
            Contended.work();
            SHARED.unlock(); // hog releases
        }
    }

    static void visit() {
        for (int round = 0; round < 6; round++) {
            SHARED.lock();
            sink++;
            SHARED.unlock();
        }
    }

    static void listen() {
        PRIVATE.lock();
        NEWS.awaitUninterruptibly();
        PRIVATE.unlock();
    }

    static void hermit() {
        for (int round = 0; round < 6; round++) {
            PRIVATE.lock();
            Contended.work();
            if (round == 5) {
                NEWS.signal();
            }
            PRIVATE.unlock(); // hermit releases
        }
    }

    static void coarse() throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        pool.execute(() -> Sampled.spin(2_000_000));
        finish(pool);
    }

    static void fine() throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        for (int task = 0; task < 50_000; task++) {
            pool.execute(() -> Sampled.spin(40));
        }
        finish(pool);
    }
}
