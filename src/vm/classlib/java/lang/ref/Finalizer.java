package java.lang.ref;

/**
 * Watches one object that has a finalize method, and calls that once the object is unreachable. The VM makes the
 * instances and links them in a list, which keeps them alive. The class is public only so that Runtime can reach it.
 */
public final class Finalizer extends FinalReference<Object> {
    private static final ReferenceQueue<Object> QUEUE = new ReferenceQueue<>();
    /** It is started when the first object is due. */
    private static final Worker WORKER = new Worker("Finalizer", true);

    private static boolean isWorkerStarted;

    // Only the VM uses these three.
    private static Finalizer newest;
    private Finalizer newer;
    private Finalizer older;

    private Finalizer() {
        super(null, null);
    }

    /** The VM calls this in place of Object's constructor. */
    private static native void register(Object object);

    private native void unregister();

    /** Finalises the objects that are due, on a thread that holds none of the caller's locks, and waits for that. */
    public static void runFinalization() {
        ReferenceHandler.catchUp();
        if (QUEUE.isEmpty()) {
            return;
        }
        Worker helper = new Worker("Secondary finalizer", false);
        helper.start();
        try {
            helper.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Only one thread at a time moves pending references, so this needs no lock of its own. */
    boolean joinQueue() {
        if (!isWorkerStarted) {
            isWorkerStarted = true;
            WORKER.start();
        }
        return super.joinQueue();
    }

    private void finalizeReferent() {
        Object object = get();
        clear();
        unregister();
        try {
            FinalizeCall.invoke(object);
        } catch (Throwable ignored) {
            // The language says that an exception only ends the finalisation of that one object.
        }
    }

    private static final class Worker extends Thread {
        private final boolean waitsForMore;

        Worker(String name, boolean waitsForMore) {
            super(name);
            this.waitsForMore = waitsForMore;
            setDaemon(true);
        }

        public void run() {
            for (Finalizer due = nextDue(); due != null; due = nextDue()) {
                due.finalizeReferent();
            }
        }

        private Finalizer nextDue() {
            while (waitsForMore) {
                try {
                    return (Finalizer) QUEUE.remove();
                } catch (InterruptedException ignored) {
                    // A finalize method may have interrupted its own thread.
                }
            }
            return (Finalizer) QUEUE.poll();
        }
    }
}
