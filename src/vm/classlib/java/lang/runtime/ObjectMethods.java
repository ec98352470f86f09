package java.lang.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.TypeDescriptor;

/** The bootstrap method of a record's equals, hashCode and toString. The VM recognises it and never calls it. */
public final class ObjectMethods {
    private ObjectMethods() {}

    public static native Object bootstrap(MethodHandles.Lookup caller, String name, TypeDescriptor type,
            Class<?> recordClass, String componentNames, MethodHandle... getters);
}
