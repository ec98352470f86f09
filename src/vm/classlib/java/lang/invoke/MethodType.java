package java.lang.invoke;

/** Declared for the compiler. The VM links call sites without creating method types. */
public final class MethodType implements TypeDescriptor {
    private MethodType() {}
}
