package java.lang;

/** A green thread. The VM schedules it; this class has no static initialiser, since every program loads it. */
public class Thread implements Runnable {
    public static final int MIN_PRIORITY = 1;
    public static final int NORM_PRIORITY = 5;
    public static final int MAX_PRIORITY = 10;

    // These are the bits of threadStatus, as the JVM Tool Interface defines them.
    private static final int STATUS_TERMINATED = 0x2;
    private static final int STATUS_WAITING = 0x10;
    private static final int STATUS_TIMED_WAITING = 0x20;
    private static final int STATUS_BLOCKED = 0x400;

    private static final long MAIN_ID = 1;

    public enum State {
        NEW, RUNNABLE, BLOCKED, WAITING, TIMED_WAITING, TERMINATED
    }

    @FunctionalInterface
    public interface UncaughtExceptionHandler {
        void uncaughtException(Thread thread, Throwable thrown);
    }

    private static int unnamedThreads;
    private static long createdThreads;
    private static UncaughtExceptionHandler defaultHandler;

    // The VM reads these three, and clears interrupted when it throws InterruptedException.
    private boolean daemon;
    private long stackSize;
    private volatile boolean interrupted;

    // The VM writes these two. The first is non-zero while the thread is alive.
    private volatile long eetop;
    private volatile int threadStatus;

    private String name;
    private long id;
    private int priority;
    private Runnable task;
    private UncaughtExceptionHandler handler;
    /** Null stands for the main group. */
    private ThreadGroup group;

    ThreadLocal.Binding[] locals;

    public Thread() {
        this(null, null, nextName(), 0);
    }

    public Thread(Runnable task) {
        this(null, task, nextName(), 0);
    }

    public Thread(String name) {
        this(null, null, name, 0);
    }

    public Thread(Runnable task, String name) {
        this(null, task, name, 0);
    }

    public Thread(ThreadGroup group, Runnable task) {
        this(group, task, nextName(), 0);
    }

    public Thread(ThreadGroup group, String name) {
        this(group, null, name, 0);
    }

    public Thread(ThreadGroup group, Runnable task, String name) {
        this(group, task, name, 0);
    }

    public Thread(ThreadGroup group, Runnable task, String name, long stackSize) {
        setName(name);
        Thread parent = currentThread();
        this.group = group == null ? parent.group : group;
        this.task = task;
        this.stackSize = stackSize;
        id = nextId();
        daemon = parent.daemon;
        priority = parent.priority;
        if (parent.locals != null) {
            locals = ThreadLocal.inherit(parent.locals);
        }
    }

    /** The VM allocates the main thread blank, and calls this in place of a constructor. */
    private void initMain() {
        name = "main";
        id = MAIN_ID;
        priority = NORM_PRIORITY;
    }

    private static synchronized String nextName() {
        return "Thread-" + unnamedThreads++;
    }

    private static synchronized long nextId() {
        return MAIN_ID + ++createdThreads;
    }

    public static native Thread currentThread();

    public static native void yield();

    public static native boolean holdsLock(Object object);

    public static native void sleep(long millis) throws InterruptedException;

    public static void sleep(long millis, int nanos) throws InterruptedException {
        sleep(roundUpToMillis(millis, nanos));
    }

    /** A spinning green thread keeps the thread that it waits for from running, so it had better give way. */
    public static void onSpinWait() {
        Thread.yield();
    }

    static long roundUpToMillis(long millis, int nanos) {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        if (nanos < 0 || nanos >= 1_000_000) {
            throw new IllegalArgumentException("nanosecond timeout value out of range");
        }
        return nanos == 0 || millis == Long.MAX_VALUE ? millis : millis + 1;
    }

    public synchronized void start() {
        if (!isNew()) {
            throw new IllegalThreadStateException();
        }
        start0();
    }

    public void run() {
        if (task != null) {
            task.run();
        }
    }

    public final void join() throws InterruptedException {
        join(0);
    }

    public final void join(long millis, int nanos) throws InterruptedException {
        join(roundUpToMillis(millis, nanos));
    }

    /** The VM notifies the waiters on a thread when it ends. */
    public final synchronized void join(long millis) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        long start = System.nanoTime();
        long remaining = millis;
        while (isAlive()) {
            wait(remaining);
            if (millis > 0) {
                remaining = millis - (System.nanoTime() - start) / 1_000_000;
                if (remaining <= 0) {
                    return;
                }
            }
        }
    }

    public void interrupt() {
        interrupted = true;
        interrupt0();
    }

    public boolean isInterrupted() {
        return interrupted;
    }

    public static boolean interrupted() {
        Thread current = currentThread();
        if (!current.interrupted) {
            return false;
        }
        current.interrupted = false;
        return true;
    }

    public final boolean isAlive() {
        return eetop != 0;
    }

    final boolean isNew() {
        return threadStatus == 0 && !isAlive();
    }

    public State getState() {
        int status = threadStatus;
        if ((status & STATUS_TERMINATED) != 0) {
            return State.TERMINATED;
        }
        if ((status & STATUS_BLOCKED) != 0) {
            return State.BLOCKED;
        }
        if ((status & STATUS_TIMED_WAITING) != 0) {
            return State.TIMED_WAITING;
        }
        if ((status & STATUS_WAITING) != 0) {
            return State.WAITING;
        }
        return isNew() ? State.NEW : State.RUNNABLE;
    }

    public final String getName() {
        return name;
    }

    public final void setName(String name) {
        if (name == null) {
            throw new NullPointerException("name cannot be null");
        }
        this.name = name;
    }

    public long getId() {
        return id;
    }

    public final long threadId() {
        return id;
    }

    public final int getPriority() {
        return priority;
    }

    public final void setPriority(int priority) {
        if (priority < MIN_PRIORITY || priority > MAX_PRIORITY) {
            throw new IllegalArgumentException();
        }
        this.priority = priority;
    }

    public final boolean isDaemon() {
        return daemon;
    }

    public final void setDaemon(boolean daemon) {
        if (isAlive()) {
            throw new IllegalThreadStateException();
        }
        this.daemon = daemon;
    }

    public final ThreadGroup getThreadGroup() {
        if ((threadStatus & STATUS_TERMINATED) != 0) {
            return null;
        }
        return group == null ? ThreadGroup.MAIN : group;
    }

    /** Only the running thread's frames can be read. The specification allows an empty trace for the others. */
    public StackTraceElement[] getStackTrace() {
        return this == currentThread() ? new Throwable().getStackTrace() : new StackTraceElement[0];
    }

    public static void dumpStack() {
        new Exception("Stack trace").printStackTrace();
    }

    public String toString() {
        ThreadGroup owner = getThreadGroup();
        return "Thread[" + name + "," + priority + "," + (owner == null ? "" : owner.getName()) + "]";
    }

    public static UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
        return defaultHandler;
    }

    public static void setDefaultUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
        defaultHandler = handler;
    }

    public UncaughtExceptionHandler getUncaughtExceptionHandler() {
        return handler != null ? handler : Thread::handleByDefault;
    }

    public void setUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
        this.handler = handler;
    }

    /** The VM calls this when run, or main, has thrown. */
    private void dispatchUncaughtException(Throwable thrown) {
        if (handler != null) {
            handler.uncaughtException(this, thrown);
        } else {
            handleByDefault(this, thrown);
        }
    }

    private static void handleByDefault(Thread thread, Throwable thrown) {
        if (defaultHandler != null) {
            defaultHandler.uncaughtException(thread, thrown);
        } else {
            System.err.print("Exception in thread \"" + thread.name + "\" ");
            thrown.printStackTrace(System.err);
        }
    }

    private native void start0();

    private native void interrupt0();
}
