// Guards reference queues: a cleared reference joins its queue exactly once, wakes a waiting thread, and may be put
// there by hand. References that are cleared by hand, or are themselves unreachable, never arrive.
// options: -Xmx16m -Xmn1m
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

public class ReferenceQueues {
    static final int COUNT = 120;
    static final long PATIENCE_MILLIS = 20_000;

    static final class Numbered extends WeakReference<Object> {
        final int number;

        Numbered(Object referent, ReferenceQueue<Object> queue, int number) {
            super(referent, queue);
            this.number = number;
        }
    }

    static final ReferenceQueue<Object> queue = new ReferenceQueue<>();
    static final Object[] strong = new Object[COUNT];
    static final Numbered[] references = new Numbered[COUNT];

    static void arrivals() throws InterruptedException {
        for (int i = 0; i < COUNT; i++) {
            strong[i] = new int[i % 40 == 1 ? 100_000 : 1];
            references[i] = new Numbered(strong[i], queue, i);
        }
        for (int round = 0; round < 3; round++) {
            for (int i = round; i < COUNT; i += 3) {
                strong[i] = null;
            }
            Garbage.make(1200);
            System.gc();
            int sum = 0;
            for (int i = 0; i < COUNT / 3; i++) {
                Numbered arrived = (Numbered) queue.remove(PATIENCE_MILLIS);
                sum += arrived.get() == null && arrived == references[arrived.number] ? arrived.number : -COUNT;
            }
            System.out.println("round " + round + ": sum " + sum + ", then " + queue.remove(5));
        }
    }

    @SuppressWarnings("deprecation")
    static void byHand() throws InterruptedException {
        Reference<Object> manual = new WeakReference<>(strong, queue);
        System.out.println(manual.isEnqueued() + " " + manual.enqueue() + " " + manual.isEnqueued());
        System.out.println(manual.get() + " " + manual.enqueue() + " " + (queue.poll() == manual));
        System.out.println(manual.isEnqueued() + " " + manual.enqueue() + " " + new WeakReference<>(strong).enqueue());

        strong[0] = new Object();
        references[0] = new Numbered(strong[0], queue, 0);
        references[1] = new Numbered(strong[0], queue, 1);
        references[0].clear();
        references[1] = null;
        System.gc();
        strong[0] = null;
        System.gc();
        System.out.println("never arrive: " + queue.remove(20) + " " + references[0].isEnqueued());
    }

    static void phantomWakesWaiter() throws InterruptedException {
        strong[0] = new Object();
        Reference<Object> phantom = new PhantomReference<>(strong[0], queue);
        Thread waiter = new Thread(() -> {
            try {
                System.out.println("woken by the phantom: " + (queue.remove() == phantom));
            } catch (InterruptedException e) {
                System.out.println("interrupted");
            }
        });
        waiter.start();
        System.gc();
        System.out.println(phantom.get() + " " + phantom.refersTo(strong[0]) + " " + phantom.refersTo(null));
        strong[0] = null;
        System.gc();
        waiter.join();
        System.out.println(phantom.refersTo(null));
    }

    static void refusals() {
        try {
            Thread.currentThread().interrupt();
            queue.remove();
        } catch (InterruptedException e) {
            System.out.println("interrupted while waiting");
        }
        try {
            queue.remove(-1);
        } catch (IllegalArgumentException | InterruptedException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) throws InterruptedException {
        arrivals();
        byHand();
        phantomWakesWaiter();
        refusals();
    }
}
