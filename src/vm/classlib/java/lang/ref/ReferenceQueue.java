package java.lang.ref;

/** Where references go once they have been cleared. The newest comes out first. */
public class ReferenceQueue<T> {
    static {
        ReferenceHandler.prepare();
    }

    /** Programs may lock the queue itself, and must not hold up the handler by that. */
    private final Object lock = new Object();
    private volatile Reference<? extends T> head;

    public ReferenceQueue() {}

    public Reference<? extends T> poll() {
        if (head == null) {
            return null;
        }
        synchronized (lock) {
            return takeHead();
        }
    }

    public Reference<? extends T> remove() throws InterruptedException {
        return remove(0);
    }

    /** A timeout of 0 means no limit. */
    public Reference<? extends T> remove(long timeout) throws InterruptedException {
        if (timeout < 0) {
            throw new IllegalArgumentException("Negative timeout value");
        }
        synchronized (lock) {
            // The finalizer thread waits here, perhaps in a full heap, where it must not be the first to use System.
            long start = timeout == 0 ? 0 : System.nanoTime();
            long remaining = timeout;
            while (head == null && (timeout == 0 || remaining > 0)) {
                lock.wait(remaining);
                if (timeout > 0) {
                    remaining = timeout - (System.nanoTime() - start) / 1_000_000;
                }
            }
            return takeHead();
        }
    }

    boolean isEmpty() {
        return head == null;
    }

    /** Returns false if the reference has been here before. */
    boolean add(Reference<? extends T> reference) {
        synchronized (lock) {
            if (reference.queue == null) {
                return false;
            }
            reference.queue = null;
            reference.next = head == null ? reference : head;
            head = reference;
            // Only an empty queue can have threads waiting on it.
            if (reference.next == reference) {
                lock.notifyAll();
            }
            return true;
        }
    }

    @SuppressWarnings("unchecked")
    private Reference<? extends T> takeHead() {
        Reference<? extends T> taken = head;
        if (taken != null) {
            head = taken.next == taken ? null : (Reference<? extends T>) taken.next;
            taken.next = null;
        }
        return taken;
    }
}
