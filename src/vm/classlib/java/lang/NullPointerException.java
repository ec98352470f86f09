package java.lang;

/** Null was used where an object is needed. */
public class NullPointerException extends RuntimeException {
    public NullPointerException() {}

    public NullPointerException(String message) {
        super(message);
    }

    public String getMessage() {
        String message = super.getMessage();
        return message != null ? message : getExtendedNPEMessage();
    }

    /** Describes the instruction that failed, or returns null if the exception was created by the program. */
    private native String getExtendedNPEMessage();
}
