package java.lang;

import static java.lang.StringBytes.LATIN1;

/**
 * Prints and parses ints and longs. Signed numbers are worked on as their negatives, because the most negative number
 * has no positive counterpart.
 */
final class IntegerText {
    private static final int MAX_INT_DIGITS = 10;
    private static final int MAX_LONG_DIGITS = 19;

    /** What negatedMagnitude returns when the digits do not spell a number in range. */
    private static final long INVALID = 1;

    private IntegerText() {}

    static int decimalLength(int number) {
        int negated = number < 0 ? number : -number;
        int digits = 1;
        for (int bound = -10; digits < MAX_INT_DIGITS && negated <= bound; bound *= 10) {
            digits++;
        }
        return number < 0 ? digits + 1 : digits;
    }

    /** Writes backwards from the end, which is exclusive. */
    static void writeDecimal(int number, byte[] target, int end) {
        int negated = number < 0 ? number : -number;
        int position = end;
        do {
            int rest = negated / 10;
            target[--position] = (byte) ('0' + rest * 10 - negated);
            negated = rest;
        } while (negated != 0);
        if (number < 0) {
            target[position - 1] = '-';
        }
    }

    static String decimal(int number) {
        byte[] bytes = new byte[decimalLength(number)];
        writeDecimal(number, bytes, bytes.length);
        return new String(bytes, LATIN1);
    }

    static String decimal(long number) {
        if (number == (int) number) {
            return decimal((int) number);
        }
        byte[] bytes = new byte[MAX_LONG_DIGITS + 1];
        int position = bytes.length;
        long rest = number;
        while (rest != (int) rest) {
            bytes[--position] = (byte) ('0' + Math.abs((int) (rest % 10)));
            rest /= 10;
        }
        writeDecimal((int) rest, bytes, position);
        return StringBytes.slice(bytes, LATIN1, position - decimalLength((int) rest), bytes.length);
    }

    static String signed(long number, int radix) {
        return number < 0 ? "-".concat(unsigned(-number, radix)) : unsigned(number, radix);
    }

    static String unsigned(long number, int requestedRadix) {
        int radix = Character.isRadix(requestedRadix) ? requestedRadix : 10;
        byte[] bytes = new byte[Long.SIZE];
        int position = bytes.length;
        long rest = number;
        do {
            long quotient = rest < 0 ? Long.divideUnsigned(rest, radix) : rest / radix;
            bytes[--position] = (byte) Character.forDigit((int) (rest - quotient * radix), radix);
            rest = quotient;
        } while (rest != 0);
        return StringBytes.slice(bytes, LATIN1, position, bytes.length);
    }

    /** Parses a number from -max - 1 to max. */
    static long parse(String text, int radix, long max) {
        checkArguments(text, radix);
        boolean negative = text.startsWith("-");
        int start = negative || text.startsWith("+") ? 1 : 0;
        long negated = negatedMagnitude(text, start, radix, negative ? -max - 1 : -max);
        if (negated == INVALID) {
            throw malformed(text, radix);
        }
        return negative ? negated : -negated;
    }

    static long parseRange(CharSequence text, int begin, int end, int radix, long max) {
        if (begin < 0 || begin > end || end > text.length()) {
            throw new IndexOutOfBoundsException();
        }
        return parse(text.subSequence(begin, end).toString(), radix, max);
    }

    private static long negatedMagnitude(String text, int start, int radix, long lowest) {
        long lowestPrefix = lowest / radix;
        long negated = 0;
        for (int i = start; i < text.length(); i++) {
            int digit = Character.digit(text.charAt(i), radix);
            if (digit < 0 || negated < lowestPrefix || negated * radix < lowest + digit) {
                return INVALID;
            }
            negated = negated * radix - digit;
        }
        return start < text.length() ? negated : INVALID;
    }

    static int parseUnsignedInt(String text, int radix) {
        checkUnsigned(text, radix);
        long number = parse(text, radix, Long.MAX_VALUE);
        if (number >>> Integer.SIZE != 0) {
            throw exceedsUnsigned(text, "int");
        }
        return (int) number;
    }

    static long parseUnsignedLong(String text, int radix) {
        checkUnsigned(text, radix);
        int start = text.startsWith("+") ? 1 : 0;
        if (start == text.length()) {
            throw malformed(text, radix);
        }
        long number = 0;
        for (int i = start; i < text.length(); i++) {
            int digit = Character.digit(text.charAt(i), radix);
            if (digit < 0) {
                throw malformed(text, radix);
            }
            if (Long.compareUnsigned(number, Long.divideUnsigned(-1L - digit, radix)) > 0) {
                throw exceedsUnsigned(text, "long");
            }
            number = number * radix + digit;
        }
        return number;
    }

    private static void checkUnsigned(String text, int radix) {
        checkArguments(text, radix);
        if (text.startsWith("-")) {
            throw new NumberFormatException("Illegal leading minus sign on unsigned string " + text + ".");
        }
    }

    private static NumberFormatException exceedsUnsigned(String text, String type) {
        return new NumberFormatException("String value " + text + " exceeds range of unsigned " + type + ".");
    }

    /** Parses a number whose radix is given by a prefix: 0x, 0X or # for sixteen, and 0 for eight. */
    static long decode(String text, long max) {
        if (text.isEmpty()) {
            throw new NumberFormatException("Zero length string");
        }
        String sign = text.startsWith("-") ? "-" : "";
        String digits = text.substring(text.startsWith("+") ? 1 : sign.length());
        int radix = 10;
        if (digits.startsWith("0x") || digits.startsWith("0X") || digits.startsWith("#")) {
            radix = 16;
            digits = digits.substring(digits.startsWith("#") ? 1 : 2);
        } else if (digits.startsWith("0") && digits.length() > 1) {
            radix = 8;
            digits = digits.substring(1);
        }
        if (digits.startsWith("-") || digits.startsWith("+")) {
            throw new NumberFormatException("Sign character in wrong position");
        }
        return parse(sign.concat(digits), radix, max);
    }

    private static void checkArguments(String text, int radix) {
        if (text == null) {
            throw new NumberFormatException("Cannot parse null string");
        }
        if (radix < Character.MIN_RADIX) {
            throw new NumberFormatException("radix " + radix + " less than Character.MIN_RADIX");
        }
        if (radix > Character.MAX_RADIX) {
            throw new NumberFormatException("radix " + radix + " greater than Character.MAX_RADIX");
        }
    }

    static NumberFormatException malformed(String text, int radix) {
        String suffix = radix == 10 ? "" : " under radix " + radix;
        return new NumberFormatException("For input string: \"" + text + "\"" + suffix);
    }
}
