import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/** Executors, concurrent collections, parking and cleaners. */
public class Concurrency {
    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        ConcurrentHashMap<Integer, Integer> counts = new ConcurrentHashMap<>();
        LongAdder total = new LongAdder();
        List<Callable<Integer>> tasks = new ArrayList<>();
        for (int task = 1; task <= 8; task++) {
            int stride = task;
            tasks.add(() -> {
                for (int n = 0; n < 5000; n++) {
                    counts.merge(n * stride % 997, 1, Integer::sum);
                    total.add(n);
                }
                return stride;
            });
        }
        for (Future<Integer> future : pool.invokeAll(tasks)) {
            System.out.println(future.get());
        }
        System.out.println(new TreeMap<>(counts).hashCode() + " " + total);
        Attempts.show("failure", () -> pool.submit(() -> 1 / (tasks.size() - 8)).get());
        Attempts.show("chain", () -> CompletableFuture.supplyAsync(() -> 6, pool).thenApply(n -> n * 7).get());
        ArrayBlockingQueue<String> queue = new ArrayBlockingQueue<>(1);
        Attempts.show("timeout", () -> queue.poll(5, TimeUnit.MILLISECONDS));
        Future<String> blocked = pool.submit(queue::take);
        Attempts.show("interrupts", () -> pool.shutdownNow().size() <= 1
                && pool.awaitTermination(60, TimeUnit.SECONDS));
        blocked.cancel(true);
        parking();
        cleaning();
    }

    static void parking() throws InterruptedException {
        LockSupport.unpark(Thread.currentThread());
        LockSupport.park();
        AtomicBoolean released = new AtomicBoolean();
        Thread parker = new Thread(() -> {
            while (!released.get()) {
                LockSupport.park();
            }
        });
        parker.start();
        while (parker.getState() != Thread.State.WAITING) {
            Thread.yield();
        }
        System.out.println(parker.getStackTrace()[0].getMethodName());
        released.set(true);
        LockSupport.unpark(parker);
        parker.join();
        System.out.println(parker.getState() + " " + parker.getThreadGroup());
    }

    static void cleaning() throws InterruptedException {
        CountDownLatch cleaned = new CountDownLatch(1);
        Cleaner.create().register(new Object(), cleaned::countDown);
        System.gc();
        System.out.println("cleaned " + cleaned.await(60, TimeUnit.SECONDS));
    }
}
