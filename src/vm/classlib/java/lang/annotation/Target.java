package java.lang.annotation;

/** Says where an annotation can be written. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Target {
    ElementType[] value();
}
