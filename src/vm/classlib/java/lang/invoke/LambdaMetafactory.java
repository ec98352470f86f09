package java.lang.invoke;

/** The bootstrap methods of lambdas. The VM recognises them by name and never calls them. */
public final class LambdaMetafactory {
    private LambdaMetafactory() {}

    public static native CallSite metafactory(MethodHandles.Lookup caller, String name, MethodType factoryType,
            MethodType erasedType, MethodHandle body, MethodType checkedType);

    public static native CallSite altMetafactory(MethodHandles.Lookup caller, String name, MethodType factoryType,
            Object... arguments);
}
