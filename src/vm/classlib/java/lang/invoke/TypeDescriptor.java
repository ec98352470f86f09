package java.lang.invoke;

/** Declared for the compiler, which names it in the bootstrap method of records. */
public interface TypeDescriptor {}
