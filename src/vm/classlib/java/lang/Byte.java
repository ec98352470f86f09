package java.lang;

/** A boxed byte. */
public final class Byte extends Number implements Comparable<Byte> {
    public static final byte MIN_VALUE = -128;
    public static final byte MAX_VALUE = 127;
    public static final int SIZE = 8;
    public static final int BYTES = 1;
    public static final Class<Byte> TYPE = Class.getPrimitiveClass("byte");

    private static final class Cache {
        static final Byte[] SMALL = new Byte[256];

        static {
            for (int i = 0; i < 256; i++) {
                SMALL[i] = new Byte((byte) (i - 128));
            }
        }
    }

    private final byte value;

    public Byte(byte value) {
        this.value = value;
    }

    public Byte(String text) {
        this(parseByte(text));
    }

    public static Byte valueOf(byte value) {
        return Cache.SMALL[value + 128];
    }

    public static Byte valueOf(String text) {
        return parseByte(text);
    }

    public static Byte valueOf(String text, int radix) {
        return parseByte(text, radix);
    }

    public static byte parseByte(String text) {
        return parseByte(text, 10);
    }

    public static byte parseByte(String text, int radix) {
        int number = Integer.parseInt(text, radix);
        if (number != (byte) number) {
            throw new NumberFormatException("Value out of range. Value:\"" + text + "\" Radix:" + radix);
        }
        return (byte) number;
    }

    public static Byte decode(String text) {
        int number = Integer.decode(text);
        if (number != (byte) number) {
            throw new NumberFormatException("Value " + number + " out of range from input " + text);
        }
        return (byte) number;
    }

    public byte byteValue() {
        return value;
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
        return other instanceof Byte box && value == box.value;
    }

    public int compareTo(Byte other) {
        return compare(value, other.value);
    }

    public static String toString(byte value) {
        return Integer.toString(value);
    }

    public static int hashCode(byte value) {
        return value;
    }

    public static int compare(byte a, byte b) {
        return a - b;
    }

    public static int compareUnsigned(byte a, byte b) {
        return toUnsignedInt(a) - toUnsignedInt(b);
    }

    public static int toUnsignedInt(byte value) {
        return value & 0xff;
    }

    public static long toUnsignedLong(byte value) {
        return toUnsignedInt(value);
    }
}
