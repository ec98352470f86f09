// Guards the primitive casts: NaN becomes zero, out-of-range values saturate, and a long is rounded to float once, not
// by way of double.
public class Conversions {
    static void fromInt(int x) {
        Tally.add("i2l", (long) x);
        Tally.add("i2f", (float) x);
        Tally.add("i2d", (double) x);
        Tally.add("i2b", (byte) x);
        Tally.add("i2c", (char) x);
        Tally.add("i2s", (short) x);
        Tally.add("i2f f2i", (int) (float) x);
        Tally.add("i2b i2c", (char) (byte) x);
    }

    static void fromLong(long x) {
        Tally.add("l2i", (int) x);
        Tally.add("l2f", (float) x);
        Tally.add("l2d", (double) x);
        Tally.add("l2d d2l", (long) (double) x);
    }

    static void fromFloat(float x) {
        Tally.add("f2i", (int) x);
        Tally.add("f2l", (long) x);
        Tally.add("f2d", (double) x);
        Tally.add("f2i i2c", (char) x);
    }

    static void fromDouble(double x) {
        Tally.add("d2i", (int) x);
        Tally.add("d2l", (long) x);
        Tally.add("d2f", (float) x);
        Tally.add("d2i i2b", (byte) x);
        Tally.add("d2f f2d", (double) (float) x);
    }

    public static void main(String[] args) {
        for (int round = 0; round < 50; round++) {
            for (int x : EdgeValues.INTS) {
                fromInt(x);
            }
            for (long x : EdgeValues.LONGS) {
                fromLong(x);
            }
            for (float x : EdgeValues.FLOATS) {
                fromFloat(x);
            }
            for (double x : EdgeValues.DOUBLES) {
                fromDouble(x);
            }
        }
        Tally.print();
        for (double x : EdgeValues.DOUBLES) {
            System.out.println((int) x + " " + (long) x + " " + (int) (float) x + " " + (long) (float) x);
        }
    }
}
