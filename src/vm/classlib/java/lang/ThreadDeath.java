package java.lang;

/** The error that once stopped a thread; old code still catches it in order to throw it on. */
public class ThreadDeath extends Error {
    public ThreadDeath() {}
}
