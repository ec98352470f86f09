package java.lang;

/** A boxed long, and operations on longs. */
public final class Long extends Number implements Comparable<Long> {
    public static final long MIN_VALUE = 0x8000000000000000L;
    public static final long MAX_VALUE = 0x7fffffffffffffffL;
    public static final int SIZE = 64;
    public static final int BYTES = 8;
    public static final Class<Long> TYPE = Class.getPrimitiveClass("long");

    private static final class Cache {
        static final Long[] SMALL = new Long[256];

        static {
            for (int i = 0; i < 256; i++) {
                SMALL[i] = new Long(i - 128);
            }
        }
    }

    private final long value;

    public Long(long value) {
        this.value = value;
    }

    public Long(String text) {
        this(parseLong(text));
    }

    public static Long valueOf(long value) {
        return value >= -128 && value <= 127 ? Cache.SMALL[(int) value + 128] : new Long(value);
    }

    public static Long valueOf(String text) {
        return parseLong(text);
    }

    public static Long valueOf(String text, int radix) {
        return parseLong(text, radix);
    }

    public static long parseLong(String text) {
        return parseLong(text, 10);
    }

    public static long parseLong(String text, int radix) {
        return IntegerText.parse(text, radix, MAX_VALUE);
    }

    public static long parseLong(CharSequence text, int begin, int end, int radix) {
        return IntegerText.parseRange(text, begin, end, radix, MAX_VALUE);
    }

    public static long parseUnsignedLong(String text) {
        return parseUnsignedLong(text, 10);
    }

    public static long parseUnsignedLong(String text, int radix) {
        return IntegerText.parseUnsignedLong(text, radix);
    }

    public static Long decode(String text) {
        return IntegerText.decode(text, MAX_VALUE);
    }

    public static Long getLong(String property) {
        return getLong(property, null);
    }

    public static Long getLong(String property, long fallback) {
        return getLong(property, valueOf(fallback));
    }

    public static Long getLong(String property, Long fallback) {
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
        return (int) value;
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
        return other instanceof Long box && value == box.value;
    }

    public int compareTo(Long other) {
        return compare(value, other.value);
    }

    public static String toString(long value) {
        return IntegerText.decimal(value);
    }

    public static String toString(long value, int radix) {
        return IntegerText.signed(value, radix);
    }

    public static String toUnsignedString(long value) {
        return toUnsignedString(value, 10);
    }

    public static String toUnsignedString(long value, int radix) {
        return IntegerText.unsigned(value, radix);
    }

    public static String toHexString(long value) {
        return toUnsignedString(value, 16);
    }

    public static String toOctalString(long value) {
        return toUnsignedString(value, 8);
    }

    public static String toBinaryString(long value) {
        return toUnsignedString(value, 2);
    }

    public static int hashCode(long value) {
        return (int) (value ^ value >>> 32);
    }

    public static int compare(long a, long b) {
        if (a < b) {
            return -1;
        }
        return a > b ? 1 : 0;
    }

    public static int compareUnsigned(long a, long b) {
        return compare(a ^ MIN_VALUE, b ^ MIN_VALUE);
    }

    public static int signum(long value) {
        return compare(value, 0);
    }

    public static long sum(long a, long b) {
        return a + b;
    }

    public static long min(long a, long b) {
        return Math.min(a, b);
    }

    public static long max(long a, long b) {
        return Math.max(a, b);
    }

    public static long rotateLeft(long value, int distance) {
        return value << distance | value >>> (SIZE - distance);
    }

    public static long rotateRight(long value, int distance) {
        return value >>> distance | value << (SIZE - distance);
    }

    public static long highestOneBit(long value) {
        return value == 0 ? 0 : MIN_VALUE >>> numberOfLeadingZeros(value);
    }

    public static long lowestOneBit(long value) {
        return value & -value;
    }

    public static int numberOfTrailingZeros(long value) {
        return bitCount(lowestOneBit(value) - 1);
    }

    public static int numberOfLeadingZeros(long value) {
        int high = (int) (value >>> 32);
        return high != 0 ? Integer.numberOfLeadingZeros(high) : 32 + Integer.numberOfLeadingZeros((int) value);
    }

    public static int bitCount(long value) {
        return Integer.bitCount((int) value) + Integer.bitCount((int) (value >>> 32));
    }

    public static long reverse(long value) {
        return join(Integer.reverse((int) value), Integer.reverse((int) (value >>> 32)));
    }

    public static long reverseBytes(long value) {
        return join(Integer.reverseBytes((int) value), Integer.reverseBytes((int) (value >>> 32)));
    }

    private static long join(int high, int low) {
        return (long) high << 32 | Integer.toUnsignedLong(low);
    }

    /** Halving the dividend makes a signed division safe, and leaves the quotient at most one too small. */
    public static long divideUnsigned(long dividend, long divisor) {
        long estimate = divisor < 0 ? 0 : (dividend >>> 1) / divisor * 2;
        return compareUnsigned(dividend - estimate * divisor, divisor) >= 0 ? estimate + 1 : estimate;
    }

    public static long remainderUnsigned(long dividend, long divisor) {
        return dividend - divideUnsigned(dividend, divisor) * divisor;
    }
}
