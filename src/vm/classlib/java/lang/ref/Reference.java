package java.lang.ref;

/** Holds an object indirectly. The collector clears the referent of a WeakReference once nothing else reaches it. */
public abstract class Reference<T> {
    private static volatile boolean lastFenceWasNull;

    private T referent;

    Reference(T referent) {
        this.referent = referent;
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

    /**
     * Keeps an object alive up to this call. The body makes a real use of its argument, since an analysis of liveness
     * that saw through the call would otherwise find it dead.
     */
    public static void reachabilityFence(Object object) {
        lastFenceWasNull = object == null;
    }
}
