package java.lang;

/** No pattern of an exhaustive switch matched, or a record accessor threw during matching. */
public final class MatchException extends RuntimeException {
    public MatchException(String message, Throwable cause) {
        super(message, cause);
    }
}
