package java.util;

/** Thrown on a request for the top of an empty {@link Stack}. */
public class EmptyStackException extends RuntimeException {
    public EmptyStackException() {}
}
