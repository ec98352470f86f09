// Guards operations whose operands are all constants, which the JIT folds with the host's arithmetic. javac would fold
// literals itself, so each operand goes through an assignment expression: that leaves the constant on the stack.
public class ConstantFolding {
    static void ints() {
        int t;
        Tally.add("MAX + 1", (t = Integer.MAX_VALUE) + 1);
        Tally.add("MIN - 1", (t = Integer.MIN_VALUE) - 1);
        Tally.add("product above 2^53", (t = 0x7654fedd) * 0x7fffffff);
        Tally.add("MIN / -1", (t = Integer.MIN_VALUE) / -1);
        Tally.add("MIN % -1", (t = Integer.MIN_VALUE) % -1);
        Tally.add("-7 / 2", (t = -7) / 2);
        Tally.add("-7 % 2", (t = -7) % 2);
        Tally.add("-MIN", -(t = Integer.MIN_VALUE));
        Tally.add("-1 >>> 32", (t = -1) >>> 32);
        Tally.add("1 << 63", (t = 1) << 63);
        Tally.add("int zero has no sign", (double) ((t = -4) % 2));
        Tally.add("negated zero has no sign", (double) -(t = 0));
        Tally.add("i2b", (byte) (t = 200));
        Tally.add("i2c", (char) (t = -1));
        Tally.add("i2s", (short) (t = 40000));
        Tally.add("i2f", (double) (float) (t = 16777217));
        Tally.add("constant branch", (t = -1) < 1);
    }

    static void longs() {
        long t;
        Tally.add("long MAX + 1", (t = Long.MAX_VALUE) + 1 < 0);
        Tally.add("long product", (t = 0x123456789abcdef1L) * 0x0fedcba987654321L / 3);
        Tally.add("long MIN / -1", (t = Long.MIN_VALUE) / -1);
        Tally.add("long -7 % 2", (t = -7) % 2);
        Tally.add("long -MIN", -(t = Long.MIN_VALUE) >> 1);
        Tally.add("1L << 65", (t = 1) << 65);
        Tally.add("-1L >>> 1", (t = -1) >>> 1);
        Tally.add("-1L >>> 64", (t = -1) >>> 64);
        Tally.add("-8L >> -63", (t = -8) >> -63);
        Tally.add("l2i", (int) (t = 0x180000000L));
        Tally.add("l2f", (float) (t = 0x4000004000000001L));
        Tally.add("lcmp", (t = Long.MAX_VALUE) > Long.MAX_VALUE - 1);
    }

    static void floating() {
        float f;
        double d;
        Tally.add("float sum", (double) ((f = 16777216f) + 1f));
        Tally.add("float quotient", (double) ((f = 1f) / 3f));
        Tally.add("-0f", -(f = 0f));
        Tally.add("-0.0", -(d = 0.0));
        Tally.add("-0.0 + 0.0", (d = -0.0) + 0.0);
        Tally.add("-4.0 % 2.0", (d = -4.0) % 2.0);
        Tally.add("0.0 / 0.0", (d = 0.0) / 0.0);
        Tally.add("f2i NaN", (int) (f = Float.NaN));
        Tally.add("f2l large", (long) (f = 1e30f));
        Tally.add("d2i large", (int) (d = -1e30));
        Tally.add("d2l NaN", (long) (d = Double.NaN));
        Tally.add("d2f", (double) (float) (d = 0.1));
        Tally.add("NaN < 1", (d = Double.NaN) < 1);
        Tally.add("NaN > 1", (f = Float.NaN) > 1);
        Tally.add("-0.0 == 0.0", (d = -0.0) == 0.0);
    }

    static int divide(int a, int b) {
        return a / b;
    }

    static long remainder(long a, long b) {
        return a % b;
    }

    /** The zero divisor appears only once the callee is inlined. */
    static long inlinedZero(int i) {
        try {
            return i % 2 == 0 ? divide(1, 0) : remainder(1, 0);
        } catch (ArithmeticException e) {
            return divide(Integer.MIN_VALUE, -1) + remainder(Long.MIN_VALUE, -1);
        }
    }

    public static void main(String[] args) {
        for (int i = 0; i < 700; i++) {
            ints();
            longs();
            floating();
            Tally.add("inlined zero", inlinedZero(i));
        }
        Tally.print();
    }
}
