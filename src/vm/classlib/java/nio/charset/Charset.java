package java.nio.charset;

import liveroot.internal.Charsets;

/** The name of an encoding. The standard six are the only ones; TextEncoder and TextDecoder implement them. */
public class Charset implements Comparable<Charset> {
    private final String name;

    Charset(String name) {
        this.name = name;
    }

    public static Charset defaultCharset() {
        return StandardCharsets.UTF_8;
    }

    public static Charset forName(String name) {
        if (!isSupported(name)) {
            throw new UnsupportedCharsetException(name);
        }
        return Charsets.find(name);
    }

    public static boolean isSupported(String name) {
        if (name == null) {
            throw new IllegalArgumentException("Null charset name");
        }
        return Charsets.find(name) != null;
    }

    public final String name() {
        return name;
    }

    public String displayName() {
        return name;
    }

    public final String toString() {
        return name;
    }

    public final int hashCode() {
        return name.hashCode();
    }

    public final int compareTo(Charset other) {
        return name.compareToIgnoreCase(other.name);
    }
}
