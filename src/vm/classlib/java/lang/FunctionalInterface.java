package java.lang;

/** Asks the compiler to check that an interface has one abstract method. */
public @interface FunctionalInterface {}
