package java.lang;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs the shutdown hooks, once. */
final class Shutdown {
    /** The thread that runs the hooks holds this lock, so any other thread that tries to exit waits behind it. */
    private static final Object SEQUENCE = new Object();

    private static List<Thread> hooks;
    private static boolean begun;

    private Shutdown() {}

    static synchronized void addHook(Thread hook) {
        checkNotBegun();
        if (hook.isAlive()) {
            throw new IllegalArgumentException("Hook already running");
        }
        if (hooks == null) {
            hooks = new ArrayList<>();
        }
        if (hooks.contains(hook)) {
            throw new IllegalArgumentException("Hook previously registered");
        }
        hooks.add(hook);
    }

    static synchronized boolean removeHook(Thread hook) {
        checkNotBegun();
        Objects.requireNonNull(hook);
        return hooks != null && hooks.remove(hook);
    }

    static void exit(int status) {
        synchronized (SEQUENCE) {
            shutdown();
            halt0(status);
        }
    }

    /** The VM calls this when the last non-daemon thread has ended. */
    static void shutdown() {
        synchronized (SEQUENCE) {
            if (!begin() || hooks == null) {
                return;
            }
            for (Thread hook : hooks) {
                if (hook.isNew()) {
                    hook.start();
                }
            }
            for (Thread hook : hooks) {
                awaitEnd(hook);
            }
        }
    }

    private static synchronized boolean begin() {
        boolean first = !begun;
        begun = true;
        return first;
    }

    private static void awaitEnd(Thread hook) {
        while (hook.isAlive()) {
            try {
                hook.join();
            } catch (InterruptedException ignored) {
                // An interrupt must not cut a hook short.
            }
        }
    }

    private static void checkNotBegun() {
        if (begun) {
            throw new IllegalStateException("Shutdown in progress");
        }
    }

    static native void halt0(int status);
}
