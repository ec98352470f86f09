package java.lang.invoke;

/** Declared for the compiler. The VM links call sites without creating handles. */
public abstract class MethodHandle {
    private MethodHandle() {}
}
