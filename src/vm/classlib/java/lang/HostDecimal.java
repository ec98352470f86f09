package java.lang;

/** Conversions between binary floating point and text, which src/vm/natives/decimal.ts implements. */
final class HostDecimal {
    private HostDecimal() {}

    static native String doubleToString(double number);

    static native String floatToString(float number);

    /** Returns NaN for malformed text. */
    static native double parseDouble(String text);

    /** Returns NaN for malformed text. */
    static native float parseFloat(String text);
}
