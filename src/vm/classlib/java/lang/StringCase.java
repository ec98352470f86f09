package java.lang;

/** Changes and ignores the case of strings. ASCII is handled here, and the rest of Unicode by the host. */
final class StringCase {
    private static final int CASE_BIT = 0x20;

    private StringCase() {}

    static String toLowerCase(String text) {
        return text.isAscii() ? flipLetters(text, 'A', 'Z') : HostUnicode.stringToLowerCase(text);
    }

    static String toUpperCase(String text) {
        return text.isAscii() ? flipLetters(text, 'a', 'z') : HostUnicode.stringToUpperCase(text);
    }

    private static String flipLetters(String ascii, char first, char last) {
        byte[] source = ascii.value;
        byte[] flipped = null;
        for (int i = 0; i < source.length; i++) {
            if (source[i] >= first && source[i] <= last) {
                if (flipped == null) {
                    flipped = source.clone();
                }
                flipped[i] ^= CASE_BIT;
            }
        }
        return flipped == null ? ascii : new String(flipped, StringBytes.LATIN1);
    }

    /** Compares regions of the given length, which must lie within both strings. */
    static int compareFolded(String a, int aStart, String b, int bStart, int length) {
        int i = 0;
        while (i < length) {
            int left = a.charAt(aStart + i);
            int right = b.charAt(bStart + i);
            if (Character.isHighSurrogate((char) left) && Character.isHighSurrogate((char) right) && i + 1 < length) {
                left = a.codePointAt(aStart + i);
                right = b.codePointAt(bStart + i);
            }
            int difference = left == right ? 0 : fold(left) - fold(right);
            if (difference != 0) {
                return difference;
            }
            i += Character.charCount(left);
        }
        return 0;
    }

    private static int fold(int codePoint) {
        return Character.toLowerCase(Character.toUpperCase(codePoint));
    }
}
