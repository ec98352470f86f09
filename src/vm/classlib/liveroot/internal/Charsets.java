package liveroot.internal;

import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Finds charsets by their names and usual aliases. */
public final class Charsets {
    private Charsets() {}

    /** Returns null if there is no such charset. */
    public static Charset find(String name) {
        return switch (name.toUpperCase()) {
            case "UTF-8", "UTF8" -> StandardCharsets.UTF_8;
            case "US-ASCII", "ASCII" -> StandardCharsets.US_ASCII;
            case "ISO-8859-1", "ISO8859-1", "ISO8859_1", "ISO_8859_1", "8859_1", "LATIN1" ->
                StandardCharsets.ISO_8859_1;
            case "UTF-16", "UTF16", "UTF_16" -> StandardCharsets.UTF_16;
            case "UTF-16BE", "UTF_16BE" -> StandardCharsets.UTF_16BE;
            case "UTF-16LE", "UTF_16LE" -> StandardCharsets.UTF_16LE;
            default -> null;
        };
    }

    public static Charset named(String name) throws UnsupportedEncodingException {
        Charset charset = find(name);
        if (charset == null) {
            throw new UnsupportedEncodingException(name);
        }
        return charset;
    }

    /** Tells whether ASCII text is its own encoding in a charset. */
    public static boolean extendsAscii(Charset charset) {
        return charset == StandardCharsets.UTF_8
                || charset == StandardCharsets.ISO_8859_1
                || charset == StandardCharsets.US_ASCII;
    }
}
