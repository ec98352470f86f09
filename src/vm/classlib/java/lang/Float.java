package java.lang;

/** A boxed float, and operations on floats. */
public final class Float extends Number implements Comparable<Float> {
    public static final float POSITIVE_INFINITY = 1.0f / 0;
    public static final float NEGATIVE_INFINITY = -1.0f / 0;
    public static final float NaN = 0.0f / 0;
    public static final float MAX_VALUE = 0x1.fffffep127f;
    public static final float MIN_NORMAL = 0x1p-126f;
    public static final float MIN_VALUE = 0x1p-149f;
    public static final int MAX_EXPONENT = 127;
    public static final int MIN_EXPONENT = -126;
    public static final int SIZE = 32;
    public static final int BYTES = 4;
    public static final Class<Float> TYPE = Class.getPrimitiveClass("float");

    private static final int CANONICAL_NAN = 0x7fc00000;

    private final float value;

    public Float(float value) {
        this.value = value;
    }

    public Float(double value) {
        this((float) value);
    }

    public Float(String text) {
        this(parseFloat(text));
    }

    public static Float valueOf(float value) {
        return new Float(value);
    }

    public static Float valueOf(String text) {
        return parseFloat(text);
    }

    public static float parseFloat(String text) {
        String trimmed = text.trim();
        float number = HostDecimal.parseFloat(trimmed);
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
        return value;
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
        return other instanceof Float box && floatToIntBits(value) == floatToIntBits(box.value);
    }

    public int compareTo(Float other) {
        return compare(value, other.value);
    }

    public boolean isNaN() {
        return isNaN(value);
    }

    public boolean isInfinite() {
        return isInfinite(value);
    }

    public static String toString(float value) {
        return HostDecimal.floatToString(value);
    }

    public static String toHexString(float value) {
        return FloatText.hex(value, MIN_EXPONENT);
    }

    public static int hashCode(float value) {
        return floatToIntBits(value);
    }

    /** Ordinary comparison leaves only zeros and NaNs undecided, and their bits put them in the right order. */
    public static int compare(float a, float b) {
        if (a < b) {
            return -1;
        }
        return a > b ? 1 : Integer.compare(floatToIntBits(a), floatToIntBits(b));
    }

    public static boolean isNaN(float value) {
        return value != value;
    }

    public static boolean isInfinite(float value) {
        return value > MAX_VALUE || value < -MAX_VALUE;
    }

    public static boolean isFinite(float value) {
        return value >= -MAX_VALUE && value <= MAX_VALUE;
    }

    public static float sum(float a, float b) {
        return a + b;
    }

    public static float min(float a, float b) {
        return Math.min(a, b);
    }

    public static float max(float a, float b) {
        return Math.max(a, b);
    }

    public static int floatToIntBits(float value) {
        return value != value ? CANONICAL_NAN : floatToRawIntBits(value);
    }

    public static native int floatToRawIntBits(float value);

    public static native float intBitsToFloat(int bits);
}
