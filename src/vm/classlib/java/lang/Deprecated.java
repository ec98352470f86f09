package java.lang;

/** Marks something that should no longer be used. */
public @interface Deprecated {
    String since() default "";

    boolean forRemoval() default false;
}
