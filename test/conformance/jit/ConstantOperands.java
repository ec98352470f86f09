// Guards strength reduction and algebraic shortcuts when one operand is a constant. Division by a power of two must
// round towards zero, and few of the integer identities hold for floating point.
public class ConstantOperands {
    static void ints(int x) {
        Tally.add("int * 0", x * 0);
        Tally.add("int * 1", x * 1);
        Tally.add("int * -1", x * -1);
        Tally.add("8 * int", 8 * x);
        Tally.add("int * -8", x * -8);
        Tally.add("int * MIN", x * Integer.MIN_VALUE);
        Tally.add("int / 1", x / 1);
        Tally.add("int / -1", x / -1);
        Tally.add("int / 2", x / 2);
        Tally.add("int / -4", x / -4);
        Tally.add("int / 7", x / 7);
        Tally.add("int / 2^30", x / (1 << 30));
        Tally.add("int / MIN", x / Integer.MIN_VALUE);
        Tally.add("int % 1", x % 1);
        Tally.add("int % -1", x % -1);
        Tally.add("int % 2", x % 2);
        Tally.add("int % -16", x % -16);
        Tally.add("int % 10", x % 10);
        Tally.add("int % MIN", x % Integer.MIN_VALUE);
        Tally.add("MIN / int", Integer.MIN_VALUE / (x | 1));
        Tally.add("0 - int", 0 - x);
        Tally.add("int - MIN", x - Integer.MIN_VALUE);
        Tally.add("int << 32", x << 32);
        Tally.add("int >> 33", x >> 33);
        Tally.add("int >>> -1", x >>> -1);
        Tally.add("1 << int", 1 << x);
        Tally.add("int masks", (x & 0) + (x & -1) + (x | -1) + (x ^ 0));
    }

    static void longs(long x) {
        Tally.add("long * 0", x * 0);
        Tally.add("long * -1", x * -1);
        Tally.add("long * 2^32", x * (1L << 32));
        Tally.add("long * (2^32 + 1)", x * 0x100000001L);
        Tally.add("long * MIN", x * Long.MIN_VALUE);
        Tally.add("long / 1", x / 1);
        Tally.add("long / -1", x / -1);
        Tally.add("long / 2", x / 2);
        Tally.add("long / -8", x / -8);
        Tally.add("long / 10", x / 10);
        Tally.add("long / 2^32", x / (1L << 32));
        Tally.add("long / MIN", x / Long.MIN_VALUE);
        Tally.add("long % -1", x % -1);
        Tally.add("long % 4", x % 4);
        Tally.add("long % 2^40", x % (1L << 40));
        Tally.add("long % MIN", x % Long.MIN_VALUE);
        Tally.add("MIN / long", Long.MIN_VALUE / (x | 1));
        Tally.add("long << 32", x << 32);
        Tally.add("long << 64", x << 64);
        Tally.add("long >> 65", x >> 65);
        Tally.add("long >>> -1", x >>> -1);
        Tally.add("long & low half", x & 0xffffffffL);
    }

    static void floating(double x, float y) {
        Tally.add("double + 0", x + 0.0);
        Tally.add("0 - double", 0.0 - x);
        Tally.add("double * 0", x * 0.0);
        Tally.add("double - itself", x - x);
        Tally.add("double / 0", x / 0.0);
        Tally.add("double / 2", x / 2.0);
        Tally.add("double / 10", x / 10.0);
        Tally.add("double % 1", x % 1.0);
        Tally.add("double < NaN", x < Double.NaN);
        Tally.add("float + 0", y + 0f);
        Tally.add("float * 0", y * 0f);
        Tally.add("float / 3", y / 3f);
        Tally.add("float + 1 - 1", y + 1f - 1f);
    }

    /** Every case throws, even those whose result is unused or multiplied by zero. */
    @SuppressWarnings("divzero")
    static long byZero(int which, int x, int zero) {
        switch (which) {
            case 0:
                return x / 0;
            case 1:
                return x % 0;
            case 2:
                return x / 0L;
            case 3:
                return x % 0L;
            case 4:
                return 0 / zero;
            case 5:
                return x / zero * 0;
            case 6:
                return zero / zero;
            default:
                int unused = x % zero;
                return 1;
        }
    }

    public static void main(String[] args) {
        for (int i = 0; i < 720; i++) {
            ints(EdgeValues.INTS[i % EdgeValues.INTS.length]);
        }
        for (int i = 0; i < 720; i++) {
            longs(EdgeValues.LONGS[i % EdgeValues.LONGS.length]);
        }
        for (int i = 0; i < 720; i++) {
            double x = EdgeValues.DOUBLES[i % EdgeValues.DOUBLES.length];
            floating(x, EdgeValues.FLOATS[i % EdgeValues.FLOATS.length]);
        }
        for (int i = 0; i < 800; i++) {
            try {
                Tally.add("not thrown", byZero(i % 8, i, 0));
            } catch (ArithmeticException e) {
                Tally.add("thrown", i);
            }
        }
        Tally.print();
    }
}
