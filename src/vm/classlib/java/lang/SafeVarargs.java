package java.lang;

/** Promises that a method does not misuse its generic variable arguments. */
public @interface SafeVarargs {}
