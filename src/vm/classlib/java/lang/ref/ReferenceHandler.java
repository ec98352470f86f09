package java.lang.ref;

/** The thread that moves pending references to their queues. It allocates nothing, so a full heap cannot stop it. */
final class ReferenceHandler extends Thread {
    /** Held while references are on their way, when they are neither pending nor in a queue. */
    private static final Object TRANSFER = new Object();

    private ReferenceHandler() {
        super("Reference Handler");
        setDaemon(true);
    }

    /** Makes the thread, which the VM starts once a reference is pending. */
    static void prepare() {
        new ReferenceHandler().startWhenNeeded();
    }

    /** Returns once every reference that the collections so far have cleared is in its queue. */
    static void catchUp() {
        synchronized (TRANSFER) {
            while (Reference.hasReferencePendingList()) {
                Reference.enqueuePending();
            }
        }
    }

    public void run() {
        while (true) {
            Reference.waitForReferencePendingList();
            catchUp();
        }
    }

    private native void startWhenNeeded();
}
