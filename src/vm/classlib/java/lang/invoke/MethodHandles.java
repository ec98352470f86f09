package java.lang.invoke;

/** Declared for the compiler, which names Lookup in every bootstrap method. */
public final class MethodHandles {
    private MethodHandles() {}

    public static final class Lookup {
        private Lookup() {}
    }
}
