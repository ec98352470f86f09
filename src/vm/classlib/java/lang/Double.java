package java.lang;

/** A boxed double, and operations on doubles. */
public final class Double extends Number implements Comparable<Double> {
    public static final double POSITIVE_INFINITY = 1.0 / 0;
    public static final double NEGATIVE_INFINITY = -1.0 / 0;
    public static final double NaN = 0.0 / 0;
    public static final double MAX_VALUE = 0x1.fffffffffffffp1023;
    public static final double MIN_NORMAL = 0x1p-1022;
    public static final double MIN_VALUE = 0x1p-1074;
    public static final int MAX_EXPONENT = 1023;
    public static final int MIN_EXPONENT = -1022;
    public static final int SIZE = 64;
    public static final int BYTES = 8;
    public static final Class<Double> TYPE = Class.getPrimitiveClass("double");

    private static final long CANONICAL_NAN = 0x7ff8000000000000L;

    private final double value;

    public Double(double value) {
        this.value = value;
    }

    public Double(String text) {
        this(parseDouble(text));
    }

    public static Double valueOf(double value) {
        return new Double(value);
    }

    public static Double valueOf(String text) {
        return parseDouble(text);
    }

    public static double parseDouble(String text) {
        double brief = ShortDecimal.parse(text);
        if (!isNaN(brief)) {
            return brief;
        }
        String trimmed = text.trim();
        double number = HostDecimal.parseDouble(trimmed);
        if (isNaN(number)) {
            FloatText.checkSpellsNaN(trimmed);
        }
        return number;
    }

    public byte byteValue() {
        return (byte) value;
    }

    public short shortValue() {
        return (short) value;
    }

    public int intValue() {
        return (int) value;
    }

    public long longValue() {
        return (long) value;
    }

    public float floatValue() {
        return (float) value;
    }

    public double doubleValue() {
        return value;
    }

    public String toString() {
        return toString(value);
    }

    public int hashCode() {
        return hashCode(value);
    }

    public boolean equals(Object other) {
        return other instanceof Double box && doubleToLongBits(value) == doubleToLongBits(box.value);
    }

    public int compareTo(Double other) {
        return compare(value, other.value);
    }

    public boolean isNaN() {
        return isNaN(value);
    }

    public boolean isInfinite() {
        return isInfinite(value);
    }

    public static String toString(double value) {
        String brief = ShortDecimal.print(value);
        return brief != null ? brief : HostDecimal.doubleToString(value);
    }

    public static String toHexString(double value) {
        return FloatText.hex(value, MIN_EXPONENT);
    }

    public static int hashCode(double value) {
        return Long.hashCode(doubleToLongBits(value));
    }

    /** Ordinary comparison leaves only zeros and NaNs undecided, and their bits put them in the right order. */
    public static int compare(double a, double b) {
        if (a < b) {
            return -1;
        }
        return a > b ? 1 : Long.compare(doubleToLongBits(a), doubleToLongBits(b));
    }

    public static boolean isNaN(double value) {
        return value != value;
    }

    public static boolean isInfinite(double value) {
        return value > MAX_VALUE || value < -MAX_VALUE;
    }

    public static boolean isFinite(double value) {
        return value >= -MAX_VALUE && value <= MAX_VALUE;
    }

    public static double sum(double a, double b) {
        return a + b;
    }

    public static double min(double a, double b) {
        return Math.min(a, b);
    }

    public static double max(double a, double b) {
        return Math.max(a, b);
    }

    public static long doubleToLongBits(double value) {
        return value != value ? CANONICAL_NAN : doubleToRawLongBits(value);
    }

    public static native long doubleToRawLongBits(double value);

    public static native double longBitsToDouble(long bits);
}
