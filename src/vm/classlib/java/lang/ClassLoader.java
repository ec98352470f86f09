package java.lang;

/** The VM has a single namespace of classes, so this type only appears in descriptors, and its value is null. */
public abstract class ClassLoader {
    private ClassLoader() {}
}
