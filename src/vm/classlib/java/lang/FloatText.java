package java.lang;

/** The parts of printing and parsing floating-point numbers that need no decimal arithmetic. */
final class FloatText {
    private static final int FRACTION_BITS = 52;

    private FloatText() {}

    /** Prints a number in hexadecimal. Below the smallest normal exponent of its type, it starts with a zero. */
    static String hex(double number, int minExponent) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        int exponent = number == 0 ? 0 : Math.max(Math.getExponent(number), minExponent);
        long significand = (long) Math.scalb(Math.abs(number), FRACTION_BITS - exponent);
        // The extra high bit keeps the leading zeros.
        String digits = Long.toHexString(significand | 1L << (FRACTION_BITS + 4));
        int end = digits.length();
        while (end > 3 && digits.charAt(end - 1) == '0') {
            end--;
        }
        String sign = Double.doubleToRawLongBits(number) < 0 ? "-" : "";
        return sign + "0x" + digits.charAt(1) + "." + digits.substring(2, end) + "p" + exponent;
    }

    /** The host parses malformed text as NaN. This throws unless the text asked for NaN. */
    static void checkSpellsNaN(String text) {
        if (text.isEmpty()) {
            throw new NumberFormatException("empty String");
        }
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        if (text.substring(start).equals("NaN")) {
            return;
        }
        int points = 0;
        for (int i = start; i < text.length() && "0123456789.".indexOf(text.charAt(i)) >= 0; i++) {
            points += text.charAt(i) == '.' ? 1 : 0;
        }
        throw points > 1 ? new NumberFormatException("multiple points") : IntegerText.malformed(text, 10);
    }
}
