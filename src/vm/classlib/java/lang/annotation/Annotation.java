package java.lang.annotation;

/** The superinterface of every annotation. */
public interface Annotation {
    Class<? extends Annotation> annotationType();
}
