package java.lang;

import java.io.Serializable;

/** A boxed char, and the properties of code points. ASCII is classified here, and the rest of Unicode by the host. */
public final class Character implements Serializable, Comparable<Character> {
    public static final char MIN_VALUE = 0;
    public static final char MAX_VALUE = 0xffff;
    public static final int SIZE = 16;
    public static final int BYTES = 2;
    public static final int MIN_RADIX = 2;
    public static final int MAX_RADIX = 36;
    public static final char MIN_HIGH_SURROGATE = 0xd800;
    public static final char MAX_HIGH_SURROGATE = 0xdbff;
    public static final char MIN_LOW_SURROGATE = 0xdc00;
    public static final char MAX_LOW_SURROGATE = 0xdfff;
    public static final char MIN_SURROGATE = MIN_HIGH_SURROGATE;
    public static final char MAX_SURROGATE = MAX_LOW_SURROGATE;
    public static final int MIN_CODE_POINT = 0;
    public static final int MIN_SUPPLEMENTARY_CODE_POINT = 0x10000;
    public static final int MAX_CODE_POINT = 0x10ffff;
    public static final Class<Character> TYPE = Class.getPrimitiveClass("char");

    // These are the general categories that the tests below need. Compilers copy constants into their users.
    public static final byte UNASSIGNED = 0;
    public static final byte UPPERCASE_LETTER = 1;
    public static final byte LOWERCASE_LETTER = 2;
    public static final byte TITLECASE_LETTER = 3;
    public static final byte MODIFIER_LETTER = 4;
    public static final byte OTHER_LETTER = 5;
    public static final byte NON_SPACING_MARK = 6;
    public static final byte COMBINING_SPACING_MARK = 8;
    public static final byte DECIMAL_DIGIT_NUMBER = 9;
    public static final byte LETTER_NUMBER = 10;
    public static final byte SPACE_SEPARATOR = 12;
    public static final byte LINE_SEPARATOR = 13;
    public static final byte PARAGRAPH_SEPARATOR = 14;
    public static final byte FORMAT = 16;
    public static final byte CONNECTOR_PUNCTUATION = 23;
    public static final byte CURRENCY_SYMBOL = 26;

    private static final int LETTERS = 1 << UPPERCASE_LETTER | 1 << LOWERCASE_LETTER | 1 << TITLECASE_LETTER
            | 1 << MODIFIER_LETTER | 1 << OTHER_LETTER;
    private static final int SEPARATORS = 1 << SPACE_SEPARATOR | 1 << LINE_SEPARATOR | 1 << PARAGRAPH_SEPARATOR;
    private static final int MARKS = 1 << NON_SPACING_MARK | 1 << COMBINING_SPACING_MARK;
    private static final int IDENTIFIER_STARTS = LETTERS | 1 << LETTER_NUMBER | 1 << CONNECTOR_PUNCTUATION
            | 1 << CURRENCY_SYMBOL;
    private static final int ASCII_END = 0x80;

    private static final class Cache {
        static final Character[] ASCII = new Character[ASCII_END];

        static {
            for (char c = 0; c < ASCII_END; c++) {
                ASCII[c] = new Character(c);
            }
        }
    }

    private final char value;

    public Character(char value) {
        this.value = value;
    }

    public static Character valueOf(char c) {
        return c < ASCII_END ? Cache.ASCII[c] : new Character(c);
    }

    public char charValue() {
        return value;
    }

    public String toString() {
        return toString(value);
    }

    public int hashCode() {
        return hashCode(value);
    }

    public boolean equals(Object other) {
        return other instanceof Character box && value == box.value;
    }

    public int compareTo(Character other) {
        return compare(value, other.value);
    }

    public static String toString(char c) {
        return String.valueOf(c);
    }

    public static String toString(int codePoint) {
        return new String(toChars(codePoint));
    }

    public static int hashCode(char c) {
        return c;
    }

    public static int compare(char a, char b) {
        return a - b;
    }

    public static char reverseBytes(char c) {
        return (char) (c << 8 | c >> 8);
    }

    // Properties.

    public static boolean isDigit(int c) {
        return c < ASCII_END ? c >= '0' && c <= '9' : getType(c) == DECIMAL_DIGIT_NUMBER;
    }

    public static boolean isDigit(char c) {
        return isDigit((int) c);
    }

    public static boolean isLetter(int c) {
        return c < ASCII_END ? isAsciiLetter(c) : isInCategories(c, LETTERS);
    }

    public static boolean isLetter(char c) {
        return isLetter((int) c);
    }

    public static boolean isLetterOrDigit(int c) {
        return isLetter(c) || isDigit(c);
    }

    public static boolean isLetterOrDigit(char c) {
        return isLetterOrDigit((int) c);
    }

    public static boolean isLowerCase(int c) {
        return c < ASCII_END ? c >= 'a' && c <= 'z' : HostUnicode.isLowerCase(c);
    }

    public static boolean isLowerCase(char c) {
        return isLowerCase((int) c);
    }

    public static boolean isUpperCase(int c) {
        return c < ASCII_END ? c >= 'A' && c <= 'Z' : HostUnicode.isUpperCase(c);
    }

    public static boolean isUpperCase(char c) {
        return isUpperCase((int) c);
    }

    public static boolean isTitleCase(int c) {
        return getType(c) == TITLECASE_LETTER;
    }

    public static boolean isTitleCase(char c) {
        return isTitleCase((int) c);
    }

    public static boolean isDefined(int c) {
        return getType(c) != UNASSIGNED;
    }

    public static boolean isDefined(char c) {
        return isDefined((int) c);
    }

    public static boolean isISOControl(int c) {
        return c >= 0 && c < ' ' || c >= 0x7f && c <= 0x9f;
    }

    public static boolean isISOControl(char c) {
        return isISOControl((int) c);
    }

    public static boolean isSpaceChar(int c) {
        return c < ASCII_END ? c == ' ' : isInCategories(c, SEPARATORS);
    }

    public static boolean isSpaceChar(char c) {
        return isSpaceChar((int) c);
    }

    public static boolean isWhitespace(int c) {
        if (c < ASCII_END) {
            return c >= '\t' && c <= '\r' || c >= 0x1c && c <= ' ';
        }
        boolean nonBreaking = c == 0xa0 || c == 0x2007 || c == 0x202f;
        return !nonBreaking && isSpaceChar(c);
    }

    public static boolean isWhitespace(char c) {
        return isWhitespace((int) c);
    }

    public static boolean isJavaIdentifierStart(int c) {
        return c < ASCII_END ? isAsciiLetter(c) || c == '_' || c == '$' : isInCategories(c, IDENTIFIER_STARTS);
    }

    public static boolean isJavaIdentifierStart(char c) {
        return isJavaIdentifierStart((int) c);
    }

    public static boolean isJavaIdentifierPart(int c) {
        return isJavaIdentifierStart(c) || isDigit(c) || isIdentifierIgnorable(c)
                || c >= ASCII_END && isInCategories(c, MARKS);
    }

    public static boolean isJavaIdentifierPart(char c) {
        return isJavaIdentifierPart((int) c);
    }

    public static boolean isIdentifierIgnorable(int c) {
        if (isISOControl(c)) {
            return !isWhitespace(c);
        }
        return c >= ASCII_END && getType(c) == FORMAT;
    }

    public static boolean isIdentifierIgnorable(char c) {
        return isIdentifierIgnorable((int) c);
    }

    public static int getType(int c) {
        return HostUnicode.category(c);
    }

    public static int getType(char c) {
        return getType((int) c);
    }

    /** Knows digits and Latin letters, but not other numerals such as fractions. */
    public static int getNumericValue(int c) {
        return digit(c, MAX_RADIX);
    }

    public static int getNumericValue(char c) {
        return getNumericValue((int) c);
    }

    public static int toLowerCase(int c) {
        if (c >= ASCII_END) {
            return HostUnicode.toLowerCase(c);
        }
        return isUpperCase(c) ? c - 'A' + 'a' : c;
    }

    public static char toLowerCase(char c) {
        return (char) toLowerCase((int) c);
    }

    public static int toUpperCase(int c) {
        if (c >= ASCII_END) {
            return HostUnicode.toUpperCase(c);
        }
        return isLowerCase(c) ? c - 'a' + 'A' : c;
    }

    public static char toUpperCase(char c) {
        return (char) toUpperCase((int) c);
    }

    public static int toTitleCase(int c) {
        return HostUnicode.toTitleCase(c);
    }

    public static char toTitleCase(char c) {
        return (char) toTitleCase((int) c);
    }

    public static boolean isAlphabetic(int c) {
        return c < ASCII_END ? isAsciiLetter(c) : HostUnicode.isAlphabetic(c);
    }

    public static int digit(int c, int radix) {
        int digit = -1;
        if (c >= '0' && c <= '9') {
            digit = c - '0';
        } else if (isAsciiLetter(c)) {
            digit = toLowerCase(c) - 'a' + 10;
        } else if (c >= ASCII_END) {
            digit = HostUnicode.digit(c);
        }
        return digit < radix && isRadix(radix) ? digit : -1;
    }

    public static int digit(char c, int radix) {
        return digit((int) c, radix);
    }

    public static char forDigit(int digit, int radix) {
        if (digit < 0 || digit >= radix || !isRadix(radix)) {
            return 0;
        }
        return (char) (digit < 10 ? '0' + digit : 'a' + digit - 10);
    }

    static boolean isRadix(int radix) {
        return radix >= MIN_RADIX && radix <= MAX_RADIX;
    }

    private static boolean isAsciiLetter(int c) {
        return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z';
    }

    private static boolean isInCategories(int c, int categories) {
        return (1 << getType(c) & categories) != 0;
    }

    // Surrogates and code points.

    public static boolean isValidCodePoint(int codePoint) {
        return codePoint >= MIN_CODE_POINT && codePoint <= MAX_CODE_POINT;
    }

    public static boolean isBmpCodePoint(int codePoint) {
        return codePoint == (char) codePoint;
    }

    public static boolean isSupplementaryCodePoint(int codePoint) {
        return codePoint > MAX_VALUE && codePoint <= MAX_CODE_POINT;
    }

    public static boolean isSurrogate(char c) {
        return c >= MIN_SURROGATE && c <= MAX_SURROGATE;
    }

    public static boolean isHighSurrogate(char c) {
        return c >= MIN_HIGH_SURROGATE && c <= MAX_HIGH_SURROGATE;
    }

    public static boolean isLowSurrogate(char c) {
        return c >= MIN_LOW_SURROGATE && c <= MAX_LOW_SURROGATE;
    }

    public static boolean isSurrogatePair(char high, char low) {
        return isHighSurrogate(high) && isLowSurrogate(low);
    }

    public static int charCount(int codePoint) {
        return codePoint > MAX_VALUE ? 2 : 1;
    }

    public static char highSurrogate(int codePoint) {
        return (char) (MIN_HIGH_SURROGATE + (codePoint - MIN_SUPPLEMENTARY_CODE_POINT >> 10));
    }

    public static char lowSurrogate(int codePoint) {
        return (char) (MIN_LOW_SURROGATE | codePoint & 0x3ff);
    }

    public static int toCodePoint(char high, char low) {
        return MIN_SUPPLEMENTARY_CODE_POINT + (high - MIN_HIGH_SURROGATE << 10) + low - MIN_LOW_SURROGATE;
    }

    public static char[] toChars(int codePoint) {
        if (!isValidCodePoint(codePoint)) {
            String hex = Integer.toHexString(codePoint).toUpperCase();
            throw new IllegalArgumentException("Not a valid Unicode code point: 0x" + hex);
        }
        if (isBmpCodePoint(codePoint)) {
            return new char[] {(char) codePoint};
        }
        return new char[] {highSurrogate(codePoint), lowSurrogate(codePoint)};
    }

    public static int codePointAt(CharSequence text, int index) {
        char c = text.charAt(index);
        boolean paired = isHighSurrogate(c) && index + 1 < text.length() && isLowSurrogate(text.charAt(index + 1));
        return paired ? toCodePoint(c, text.charAt(index + 1)) : c;
    }

    public static int codePointBefore(CharSequence text, int index) {
        char c = text.charAt(index - 1);
        boolean paired = index >= 2 && isSurrogatePair(text.charAt(index - 2), c);
        return paired ? toCodePoint(text.charAt(index - 2), c) : c;
    }

    public static int codePointCount(CharSequence text, int begin, int end) {
        if (begin < 0 || begin > end || end > text.length()) {
            throw new IndexOutOfBoundsException();
        }
        int count = 0;
        for (int i = begin; i < end; i += charCount(codePointAt(text, i))) {
            count++;
        }
        return count;
    }

    public static int offsetByCodePoints(CharSequence text, int index, int codePoints) {
        int position = index;
        int remaining = codePoints;
        for (; remaining > 0 && position >= 0 && position < text.length(); remaining--) {
            position += charCount(codePointAt(text, position));
        }
        for (; remaining < 0 && position > 0 && position <= text.length(); remaining++) {
            position -= charCount(codePointBefore(text, position));
        }
        if (remaining != 0 || position < 0 || position > text.length()) {
            throw new IndexOutOfBoundsException();
        }
        return position;
    }
}
