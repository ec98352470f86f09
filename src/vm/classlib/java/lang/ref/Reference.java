package java.lang.ref;

/**
 * Holds an object indirectly. The collector clears the referent once nothing stronger reaches it, and then, if there is
 * a queue, the VM hands the reference to the {@link ReferenceHandler}.
 */
public abstract class Reference<T> {
    private static volatile boolean lastFenceWasNull;

    private T referent;
    /** The queue that this reference has yet to join, or null. */
    volatile ReferenceQueue<? super T> queue;
    /** Null unless the reference is in a queue. The last one there refers to itself. */
    volatile Reference<?> next;
    /** The VM links the pending references by this field. */
    private Reference<?> discovered;

    Reference(T referent, ReferenceQueue<? super T> queue) {
        this.referent = referent;
        this.queue = queue;
    }

    public T get() {
        return referent;
    }

    public void clear() {
        referent = null;
    }

    public final boolean refersTo(T object) {
        return referent == object;
    }

    public boolean isEnqueued() {
        return next != null;
    }

    public boolean enqueue() {
        referent = null;
        return joinQueue();
    }

    protected Object clone() throws CloneNotSupportedException {
        throw new CloneNotSupportedException();
    }

    /**
     * Keeps an object alive up to this call. The body makes a real use of its argument, since an analysis of liveness
     * that saw through the call would otherwise find it dead.
     */
    public static void reachabilityFence(Object object) {
        lastFenceWasNull = object == null;
    }

    boolean joinQueue() {
        ReferenceQueue<? super T> chosen = queue;
        return chosen != null && chosen.add(this);
    }

    /** Puts every pending reference in its queue. */
    static void enqueuePending() {
        Reference<?> rest = getAndClearReferencePendingList();
        while (rest != null) {
            Reference<?> reference = rest;
            rest = reference.discovered;
            reference.discovered = null;
            reference.joinQueue();
        }
    }

    private static native Reference<?> getAndClearReferencePendingList();

    static native boolean hasReferencePendingList();

    static native void waitForReferencePendingList();
}
