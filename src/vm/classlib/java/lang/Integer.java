package java.lang;

/** A boxed int, and operations on ints. */
public final class Integer extends Number implements Comparable<Integer> {
    public static final int MIN_VALUE = 0x80000000;
    public static final int MAX_VALUE = 0x7fffffff;
    public static final int SIZE = 32;
    public static final int BYTES = 4;
    public static final Class<Integer> TYPE = Class.getPrimitiveClass("int");

    private static final class Cache {
        static final Integer[] SMALL = new Integer[256];

        static {
            for (int i = 0; i < 256; i++) {
                SMALL[i] = new Integer(i - 128);
            }
        }
    }

    private final int value;

    public Integer(int value) {
        this.value = value;
    }

    public Integer(String text) {
        this(parseInt(text));
    }

    public static Integer valueOf(int value) {
        return value >= -128 && value <= 127 ? Cache.SMALL[value + 128] : new Integer(value);
    }

    public static Integer valueOf(String text) {
        return parseInt(text);
    }

    public static Integer valueOf(String text, int radix) {
        return parseInt(text, radix);
    }

    public static int parseInt(String text) {
        return parseInt(text, 10);
    }

    public static int parseInt(String text, int radix) {
        return (int) IntegerText.parse(text, radix, MAX_VALUE);
    }

    public static int parseInt(CharSequence text, int begin, int end, int radix) {
        return (int) IntegerText.parseRange(text, begin, end, radix, MAX_VALUE);
    }

    public static int parseUnsignedInt(String text) {
        return parseUnsignedInt(text, 10);
    }

    public static int parseUnsignedInt(String text, int radix) {
        return IntegerText.parseUnsignedInt(text, radix);
    }

    public static Integer decode(String text) {
        return (int) IntegerText.decode(text, MAX_VALUE);
    }

    public static Integer getInteger(String property) {
        return getInteger(property, null);
    }

    public static Integer getInteger(String property, int fallback) {
        return getInteger(property, valueOf(fallback));
    }

    public static Integer getInteger(String property, Integer fallback) {
        String text = property == null || property.isEmpty() ? null : System.getProperty(property);
        try {
            return text == null ? fallback : decode(text);
        } catch (NumberFormatException e) {
            return fallback;
        }
    }

    public byte byteValue() {
        return (byte) value;
    }

    public short shortValue() {
        return (short) value;
    }

    public int intValue() {
        return value;
    }

    public long longValue() {
        return value;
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
        return other instanceof Integer box && value == box.value;
    }

    public int compareTo(Integer other) {
        return compare(value, other.value);
    }

    public static String toString(int value) {
        return IntegerText.decimal(value);
    }

    public static String toString(int value, int radix) {
        return IntegerText.signed(value, radix);
    }

    public static String toUnsignedString(int value) {
        return toUnsignedString(value, 10);
    }

    public static String toUnsignedString(int value, int radix) {
        return IntegerText.unsigned(toUnsignedLong(value), radix);
    }

    public static String toHexString(int value) {
        return toUnsignedString(value, 16);
    }

    public static String toOctalString(int value) {
        return toUnsignedString(value, 8);
    }

    public static String toBinaryString(int value) {
        return toUnsignedString(value, 2);
    }

    public static int hashCode(int value) {
        return value;
    }

    public static int compare(int a, int b) {
        if (a < b) {
            return -1;
        }
        return a > b ? 1 : 0;
    }

    public static int compareUnsigned(int a, int b) {
        return compare(a ^ MIN_VALUE, b ^ MIN_VALUE);
    }

    public static int signum(int value) {
        return compare(value, 0);
    }

    public static int sum(int a, int b) {
        return a + b;
    }

    public static int min(int a, int b) {
        return Math.min(a, b);
    }

    public static int max(int a, int b) {
        return Math.max(a, b);
    }

    public static int rotateLeft(int value, int distance) {
        return value << distance | value >>> (SIZE - distance);
    }

    public static int rotateRight(int value, int distance) {
        return value >>> distance | value << (SIZE - distance);
    }

    public static int highestOneBit(int value) {
        return value == 0 ? 0 : MIN_VALUE >>> numberOfLeadingZeros(value);
    }

    public static int lowestOneBit(int value) {
        return value & -value;
    }

    public static int numberOfTrailingZeros(int value) {
        return bitCount(lowestOneBit(value) - 1);
    }

    public static int numberOfLeadingZeros(int value) {
        int smeared = value | value >>> 1;
        smeared |= smeared >>> 2;
        smeared |= smeared >>> 4;
        smeared |= smeared >>> 8;
        return bitCount(~(smeared | smeared >>> 16));
    }

    public static int bitCount(int value) {
        int pairs = (value & 0x55555555) + (value >>> 1 & 0x55555555);
        int nibbles = (pairs & 0x33333333) + (pairs >>> 2 & 0x33333333);
        int bytes = (nibbles & 0x0f0f0f0f) + (nibbles >>> 4 & 0x0f0f0f0f);
        return bytes * 0x01010101 >>> 24;
    }

    public static int reverse(int value) {
        return reverseBytes(swapFields(swapFields(swapFields(value, 0x55555555, 1), 0x33333333, 2), 0x0f0f0f0f, 4));
    }

    public static int reverseBytes(int value) {
        return rotateLeft(swapFields(value, 0x00ff00ff, 8), 16);
    }

    private static int swapFields(int value, int lowFields, int width) {
        return (value & lowFields) << width | value >>> width & lowFields;
    }

    public static long toUnsignedLong(int value) {
        return value & 0xffffffffL;
    }

    public static int divideUnsigned(int dividend, int divisor) {
        return (int) (toUnsignedLong(dividend) / toUnsignedLong(divisor));
    }

    public static int remainderUnsigned(int dividend, int divisor) {
        return (int) (toUnsignedLong(dividend) % toUnsignedLong(divisor));
    }
}
