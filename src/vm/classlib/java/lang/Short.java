package java.lang;

/** A boxed short. */
public final class Short extends Number implements Comparable<Short> {
    public static final short MIN_VALUE = -32768;
    public static final short MAX_VALUE = 32767;
    public static final int SIZE = 16;
    public static final int BYTES = 2;
    public static final Class<Short> TYPE = Class.getPrimitiveClass("short");

    private static final class Cache {
        static final Short[] SMALL = new Short[256];

        static {
            for (int i = 0; i < 256; i++) {
                SMALL[i] = new Short((short) (i - 128));
            }
        }
    }

    private final short value;

    public Short(short value) {
        this.value = value;
    }

    public Short(String text) {
        this(parseShort(text));
    }

    public static Short valueOf(short value) {
        return value >= -128 && value <= 127 ? Cache.SMALL[value + 128] : new Short(value);
    }

    public static Short valueOf(String text) {
        return parseShort(text);
    }

    public static Short valueOf(String text, int radix) {
        return parseShort(text, radix);
    }

    public static short parseShort(String text) {
        return parseShort(text, 10);
    }

    public static short parseShort(String text, int radix) {
        int number = Integer.parseInt(text, radix);
        if (number != (short) number) {
            throw new NumberFormatException("Value out of range. Value:\"" + text + "\" Radix:" + radix);
        }
        return (short) number;
    }

    public static Short decode(String text) {
        int number = Integer.decode(text);
        if (number != (short) number) {
            throw new NumberFormatException("Value " + number + " out of range from input " + text);
        }
        return (short) number;
    }

    public byte byteValue() {
        return (byte) value;
    }

    public short shortValue() {
        return value;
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
        return other instanceof Short box && value == box.value;
    }

    public int compareTo(Short other) {
        return compare(value, other.value);
    }

    public static String toString(short value) {
        return Integer.toString(value);
    }

    public static int hashCode(short value) {
        return value;
    }

    public static int compare(short a, short b) {
        return a - b;
    }

    public static int compareUnsigned(short a, short b) {
        return toUnsignedInt(a) - toUnsignedInt(b);
    }

    public static int toUnsignedInt(short value) {
        return value & 0xffff;
    }

    public static long toUnsignedLong(short value) {
        return toUnsignedInt(value);
    }

    public static short reverseBytes(short value) {
        return (short) (value << 8 | value >> 8 & 0xff);
    }
}
