package java.lang;

/** The Unicode character database of the host, which src/vm/natives/unicode.ts exposes. */
final class HostUnicode {
    private HostUnicode() {}

    /** Returns the general category, numbered as Character.getType numbers them. */
    static native int category(int codePoint);

    /** Returns the value of a decimal digit or a full-width Latin letter, and otherwise -1. */
    static native int digit(int codePoint);

    static native boolean isAlphabetic(int codePoint);

    static native boolean isLowerCase(int codePoint);

    static native boolean isUpperCase(int codePoint);

    static native int toLowerCase(int codePoint);

    static native int toUpperCase(int codePoint);

    static native int toTitleCase(int codePoint);

    static native String stringToLowerCase(String text);

    static native String stringToUpperCase(String text);
}
