package java.lang.invoke;

/** Declared for the compiler. The VM links call sites without creating objects for them. */
public abstract class CallSite {
    private CallSite() {}
}
