package java.lang;

/**
 * Converts the doubles that have few digits, which are most of those in text, without calling the host. An integer
 * below 10^15 and a power of ten up to 10^22 are both exact, so their quotient is correctly rounded (Clinger, "How to
 * Read Floating Point Numbers Accurately").
 */
final class ShortDecimal {
    private static final int MAX_DIGITS = 15;
    private static final int MAX_PRINTED_DECIMALS = 8;

    private ShortDecimal() {}

    /** Returns NaN unless the text is a few digits, with at most a minus sign and a point. */
    static double parse(String text) {
        int length = text.length();
        int start = length > 0 && text.charAt(0) == '-' ? 1 : 0;
        if (length - start > MAX_DIGITS) {
            return Double.NaN;
        }
        long digits = 0;
        double scale = 1;
        int point = -1;
        for (int i = start; i < length; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
                scale *= point < 0 ? 1 : 10;
            } else if (c == '.' && point < 0) {
                point = i;
            } else {
                return Double.NaN;
            }
        }
        if (length - start == (point < 0 ? 0 : 1)) {
            return Double.NaN;
        }
        return start == 0 ? digits / scale : -(digits / scale);
    }

    /** Returns null unless the number is written without an exponent, and with few decimals. */
    static String print(double number) {
        double magnitude = Math.abs(number);
        if (!(magnitude >= 1e-3 && magnitude < 1e7)) {
            return null;
        }
        long scale = 10;
        for (int decimals = 1; decimals <= MAX_PRINTED_DECIMALS; decimals++, scale *= 10) {
            long digits = (long) Math.rint(magnitude * scale);
            if ((double) digits / scale == magnitude) {
                return layOut(number < 0, digits, decimals);
            }
        }
        return null;
    }

    private static String layOut(boolean negative, long digits, int decimals) {
        byte[] bytes = new byte[MAX_DIGITS + 3];
        int position = bytes.length;
        long rest = digits;
        for (int written = 0; written <= decimals || rest != 0; written++, rest /= 10) {
            if (written == decimals) {
                bytes[--position] = '.';
            }
            bytes[--position] = (byte) ('0' + rest % 10);
        }
        if (negative) {
            bytes[--position] = '-';
        }
        return StringBytes.slice(bytes, StringBytes.LATIN1, position, bytes.length);
    }
}
