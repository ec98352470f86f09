package java.lang;

import java.util.Random;

/** Arithmetic beyond the operators. The JIT replaces the simplest of these methods by single instructions. */
public final class Math {
    public static final double E = 2.718281828459045;
    public static final double PI = 3.141592653589793;
    public static final double TAU = 2 * PI;

    private static final class Generator {
        static final Random SHARED = new Random();
    }

    private Math() {}

    // Integers.

    public static int abs(int x) {
        return x < 0 ? -x : x;
    }

    public static int min(int a, int b) {
        return a < b ? a : b;
    }

    public static int max(int a, int b) {
        return a > b ? a : b;
    }

    public static int clamp(long x, int low, int high) {
        if (low > high) {
            throw new IllegalArgumentException(low + " > " + high);
        }
        return (int) max(low, min(x, high));
    }

    public static int floorDiv(int a, int b) {
        return (a < 0) != (b < 0) && a % b != 0 ? a / b - 1 : a / b;
    }

    public static int ceilDiv(int a, int b) {
        return (a < 0) == (b < 0) && a % b != 0 ? a / b + 1 : a / b;
    }

    public static int floorMod(int a, int b) {
        int remainder = a % b;
        return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
    }

    public static long abs(long x) {
        return x < 0 ? -x : x;
    }

    public static long min(long a, long b) {
        return a < b ? a : b;
    }

    public static long max(long a, long b) {
        return a > b ? a : b;
    }

    public static long clamp(long x, long low, long high) {
        if (low > high) {
            throw new IllegalArgumentException(low + " > " + high);
        }
        return max(low, min(x, high));
    }

    public static long floorDiv(long a, long b) {
        return (a < 0) != (b < 0) && a % b != 0 ? a / b - 1 : a / b;
    }

    public static long ceilDiv(long a, long b) {
        return (a < 0) == (b < 0) && a % b != 0 ? a / b + 1 : a / b;
    }

    public static long floorMod(long a, long b) {
        long remainder = a % b;
        return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
    }

    public static long floorDiv(long a, int b) {
        return floorDiv(a, (long) b);
    }

    public static int floorMod(long a, int b) {
        return (int) floorMod(a, (long) b);
    }

    public static long multiplyFull(int a, int b) {
        return (long) a * b;
    }

    public static long multiplyHigh(long a, long b) {
        return unsignedMultiplyHigh(a, b) - (a < 0 ? b : 0) - (b < 0 ? a : 0);
    }

    public static long unsignedMultiplyHigh(long a, long b) {
        long mask = 0xffffffffL;
        long firstCross = (a >>> 32) * (b & mask) + ((a & mask) * (b & mask) >>> 32);
        long secondCross = (a & mask) * (b >>> 32) + (firstCross & mask);
        return (a >>> 32) * (b >>> 32) + (firstCross >>> 32) + (secondCross >>> 32);
    }

    // Integers that must not overflow.

    public static int toIntExact(long x) {
        if (x != (int) x) {
            throw new ArithmeticException("integer overflow");
        }
        return (int) x;
    }

    public static int addExact(int a, int b) {
        return toIntExact((long) a + b);
    }

    public static int subtractExact(int a, int b) {
        return toIntExact((long) a - b);
    }

    public static int multiplyExact(int a, int b) {
        return toIntExact((long) a * b);
    }

    public static long addExact(long a, long b) {
        return checked(a + b, (a + b < a) == (b < 0));
    }

    public static long subtractExact(long a, long b) {
        return checked(a - b, (a - b > a) == (b < 0));
    }

    public static long multiplyExact(long a, long b) {
        return checked(a * b, multiplyHigh(a, b) == a * b >> 63);
    }

    public static long multiplyExact(long a, int b) {
        return multiplyExact(a, (long) b);
    }

    private static long checked(long result, boolean exact) {
        if (!exact) {
            throw new ArithmeticException("long overflow");
        }
        return result;
    }

    public static int incrementExact(int x) {
        return addExact(x, 1);
    }

    public static int decrementExact(int x) {
        return subtractExact(x, 1);
    }

    public static int negateExact(int x) {
        return subtractExact(0, x);
    }

    public static int absExact(int x) {
        if (x == Integer.MIN_VALUE) {
            throw new ArithmeticException("Overflow to represent absolute value of Integer.MIN_VALUE");
        }
        return abs(x);
    }

    public static long incrementExact(long x) {
        return addExact(x, 1);
    }

    public static long decrementExact(long x) {
        return subtractExact(x, 1);
    }

    public static long negateExact(long x) {
        return subtractExact(0, x);
    }

    public static long absExact(long x) {
        if (x == Long.MIN_VALUE) {
            throw new ArithmeticException("Overflow to represent absolute value of Long.MIN_VALUE");
        }
        return abs(x);
    }

    // Floating point, where the sign of zero and NaN need care.

    public static float abs(float x) {
        return x > 0 ? x : 0 - x;
    }

    public static float min(float a, float b) {
        if (a == 0 && b == 0) {
            return -(-a - b);
        }
        return a < b || a != a ? a : b;
    }

    public static float max(float a, float b) {
        if (a == 0 && b == 0) {
            return a + b;
        }
        return a > b || a != a ? a : b;
    }

    public static float clamp(float x, float low, float high) {
        if (low != low || high != high) {
            throw new IllegalArgumentException(low != low ? "min is NaN" : "max is NaN");
        }
        if (Float.compare(low, high) > 0) {
            throw new IllegalArgumentException(low + " > " + high);
        }
        return max(low, min(x, high));
    }

    public static float signum(float x) {
        if (x > 0) {
            return 1;
        }
        return x < 0 ? -1 : x;
    }

    public static float copySign(float magnitude, float sign) {
        return Float.floatToRawIntBits(sign) < 0 ? -abs(magnitude) : abs(magnitude);
    }

    public static float nextUp(float x) {
        if (x == 0) {
            return Float.MIN_VALUE;
        }
        return x <= Float.MAX_VALUE ? Float.intBitsToFloat(Float.floatToRawIntBits(x) + (x > 0 ? 1 : -1)) : x;
    }

    public static float nextDown(float x) {
        return -nextUp(-x);
    }

    public static float nextAfter(float x, double direction) {
        if (x == direction || direction != direction) {
            return (float) direction;
        }
        return x < direction ? nextUp(x) : nextDown(x);
    }

    public static float ulp(float x) {
        float size = abs(x);
        if (size == Float.MAX_VALUE) {
            return size - nextDown(size);
        }
        return size < Float.MAX_VALUE ? nextUp(size) - size : size;
    }

    public static double abs(double x) {
        return x > 0 ? x : 0 - x;
    }

    public static double min(double a, double b) {
        if (a == 0 && b == 0) {
            return -(-a - b);
        }
        return a < b || a != a ? a : b;
    }

    public static double max(double a, double b) {
        if (a == 0 && b == 0) {
            return a + b;
        }
        return a > b || a != a ? a : b;
    }

    public static double clamp(double x, double low, double high) {
        if (low != low || high != high) {
            throw new IllegalArgumentException(low != low ? "min is NaN" : "max is NaN");
        }
        if (Double.compare(low, high) > 0) {
            throw new IllegalArgumentException(low + " > " + high);
        }
        return max(low, min(x, high));
    }

    public static double signum(double x) {
        if (x > 0) {
            return 1;
        }
        return x < 0 ? -1 : x;
    }

    public static double copySign(double magnitude, double sign) {
        return Double.doubleToRawLongBits(sign) < 0 ? -abs(magnitude) : abs(magnitude);
    }

    public static double nextUp(double x) {
        if (x == 0) {
            return Double.MIN_VALUE;
        }
        return x <= Double.MAX_VALUE ? Double.longBitsToDouble(Double.doubleToRawLongBits(x) + (x > 0 ? 1 : -1)) : x;
    }

    public static double nextDown(double x) {
        return -nextUp(-x);
    }

    public static double nextAfter(double x, double direction) {
        if (x == direction || direction != direction) {
            return direction;
        }
        return x < direction ? nextUp(x) : nextDown(x);
    }

    public static double ulp(double x) {
        double size = abs(x);
        if (size == Double.MAX_VALUE) {
            return size - nextDown(size);
        }
        return size < Double.MAX_VALUE ? nextUp(size) - size : size;
    }

    public static int getExponent(float x) {
        return (Float.floatToRawIntBits(x) >> 23 & 0xff) - Float.MAX_EXPONENT;
    }

    public static int getExponent(double x) {
        return (int) (Double.doubleToRawLongBits(x) >> 52 & 0x7ff) - Double.MAX_EXPONENT;
    }

    public static float scalb(float x, int scale) {
        return (float) (x * powerOfTwo(clamp(scale, -300, 300)));
    }

    /** The odd part of the scale goes first, so that only the last step can round to a subnormal number. */
    public static double scalb(double x, int scale) {
        int step = 1000;
        int bounded = clamp(scale, -3 * step, 3 * step);
        double result = x * powerOfTwo(bounded % step);
        for (int steps = abs(bounded / step); steps > 0; steps--) {
            result *= powerOfTwo(bounded < 0 ? -step : step);
        }
        return result;
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
    }

    public static int round(float x) {
        return (int) floor(x + 0.5);
    }

    /** Adding a half first would round twice. The subtraction is exact whenever the result depends on it. */
    public static long round(double x) {
        double whole = floor(x);
        return (long) (x - whole >= 0.5 ? whole + 1 : whole);
    }

    public static double toRadians(double degrees) {
        return degrees * (PI / 180);
    }

    public static double toDegrees(double radians) {
        return radians * (180 / PI);
    }

    public static double random() {
        return Generator.SHARED.nextDouble();
    }

    // Elementary functions.

    public static double sin(double x) {
        return StrictMath.sin(x);
    }

    public static double cos(double x) {
        return StrictMath.cos(x);
    }

    public static double tan(double x) {
        return StrictMath.tan(x);
    }

    public static double asin(double x) {
        return StrictMath.asin(x);
    }

    public static double acos(double x) {
        return StrictMath.acos(x);
    }

    public static double atan(double x) {
        return StrictMath.atan(x);
    }

    public static double exp(double x) {
        return StrictMath.exp(x);
    }

    public static double log(double x) {
        return StrictMath.log(x);
    }

    public static double log10(double x) {
        return StrictMath.log10(x);
    }

    public static double log1p(double x) {
        return StrictMath.log1p(x);
    }

    public static double expm1(double x) {
        return StrictMath.expm1(x);
    }

    public static double sqrt(double x) {
        return StrictMath.sqrt(x);
    }

    public static double cbrt(double x) {
        return StrictMath.cbrt(x);
    }

    public static double sinh(double x) {
        return StrictMath.sinh(x);
    }

    public static double cosh(double x) {
        return StrictMath.cosh(x);
    }

    public static double tanh(double x) {
        return StrictMath.tanh(x);
    }

    public static double floor(double x) {
        return StrictMath.floor(x);
    }

    public static double ceil(double x) {
        return StrictMath.ceil(x);
    }

    public static double rint(double x) {
        return StrictMath.rint(x);
    }

    public static double atan2(double y, double x) {
        return StrictMath.atan2(y, x);
    }

    public static double pow(double base, double exponent) {
        return StrictMath.pow(base, exponent);
    }

    public static double hypot(double x, double y) {
        return StrictMath.hypot(x, y);
    }

    public static double IEEEremainder(double dividend, double divisor) {
        return StrictMath.IEEEremainder(dividend, divisor);
    }
}
