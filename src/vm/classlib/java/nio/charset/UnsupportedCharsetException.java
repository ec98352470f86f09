package java.nio.charset;

/** No charset has the requested name. */
public class UnsupportedCharsetException extends IllegalArgumentException {
    public UnsupportedCharsetException(String charsetName) {
        super(String.valueOf(charsetName));
    }

    public String getCharsetName() {
        return getMessage();
    }
}
