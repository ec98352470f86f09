package java.util;

/**
 * A finite, non-negative double as the digits of Double.toString, for the %e, %f and %g conversions. Java rounds these
 * digits half up, and not the exact binary value, so 1.005 becomes 1.01 where C prints 1.00.
 */
final class DecimalDigits {
    /** The first digit is not zero unless the number is. Zeros are implied on both sides. */
    private final StringBuilder digits;
    /** The power of ten of the first digit. */
    private int exponent;

    DecimalDigits(double magnitude) {
        String text = Double.toString(magnitude);
        int mark = text.indexOf('E');
        int point = text.indexOf('.');
        digits = new StringBuilder(mark < 0 ? text : text.substring(0, mark)).deleteCharAt(point);
        exponent = point - 1 + (mark < 0 ? 0 : Integer.parseInt(text.substring(mark + 1)));
        while (magnitude != 0 && digits.charAt(0) == '0') {
            digits.deleteCharAt(0);
            exponent--;
        }
    }

    String fixed(int places, boolean forcePoint) {
        round(exponent + 1L + places);
        return layOut(Math.max(exponent, 0), 0, places, forcePoint).toString();
    }

    String scientific(int places, boolean forcePoint) {
        round(1L + places);
        StringBuilder text = layOut(exponent, exponent, places, forcePoint).append(exponent < 0 ? "e-" : "e+");
        return text.append(Math.abs(exponent) < 10 ? "0" : "").append(Math.abs(exponent)).toString();
    }

    String general(int significant) {
        round(significant);
        boolean moderate = exponent >= -4 && exponent < significant;
        return moderate ? fixed(significant - 1 - exponent, false) : scientific(significant - 1, false);
    }

    /** Writes the digits from the highest power of ten down, with the point after the one that counts as the unit. */
    private StringBuilder layOut(int highest, int unit, int places, boolean forcePoint) {
        StringBuilder text = new StringBuilder();
        for (int power = highest; power >= unit - places; power--) {
            int index = exponent - power;
            text.append(index >= 0 && index < digits.length() ? digits.charAt(index) : '0');
            if (power == unit && (places > 0 || forcePoint)) {
                text.append('.');
            }
        }
        return text;
    }

    private void round(long kept) {
        if (kept >= digits.length()) {
            return;
        }
        boolean up = kept >= 0 && digits.charAt((int) kept) >= '5';
        int length = (int) Math.max(kept, 0);
        while (up && length > 0 && digits.charAt(length - 1) == '9') {
            length--;
        }
        digits.setLength(length);
        if (up && length == 0) {
            digits.append('1');
            exponent++;
        } else if (up) {
            digits.setCharAt(length - 1, (char) (digits.charAt(length - 1) + 1));
        }
    }
}
