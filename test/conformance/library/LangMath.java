/** Runs the operations of Math that have one right answer over their edge cases. */
public class LangMath {
    public static void main(String[] args) {
        double[] numbers = {0, -0.0, 0.49999999999999994, -0.5, -0.5000000000000001, -1e-30, 2.5, -2.5,
            4503599627370497.0, 8388609, 1e19, Double.MIN_VALUE, -Double.MAX_VALUE, Double.POSITIVE_INFINITY,
            Double.NaN};
        for (double x : numbers) {
            float f = (float) x;
            show(Math.round(x), Math.round(f), Math.getExponent(x), Math.getExponent(f));
            showBits(Math.abs(x), Math.min(x, -0.0), Math.min(0.0, x), Math.max(x, -0.0), Math.max(0.0, x),
                    Math.signum(x), Math.floor(x), Math.ceil(x), Math.rint(x), Math.sqrt(x), Math.ulp(x),
                    Math.nextUp(x), Math.nextDown(x), Math.nextAfter(x, 0), Math.copySign(x, -0.0),
                    Math.scalb(x, -1075), Math.scalb(x, 2000), Math.toRadians(x), Math.toDegrees(x));
            showBits(Math.abs(f), Math.min(f, 0f), Math.max(f, -0f), Math.ulp(f), Math.nextDown(f),
                    Math.scalb(f, -150));
        }
        showBits(Math.pow(2, 10), Math.pow(-8, 1.0 / 3), Math.pow(1, Double.NaN), Math.cbrt(27), Math.hypot(3, 4),
                Math.exp(0), Math.log(1), Math.log10(1000), Math.IEEEremainder(7, 2), StrictMath.sin(1),
                StrictMath.cos(1), StrictMath.atan2(1, -1), StrictMath.log(10), StrictMath.tanh(0.5));
        long[] integers = {0, -1, 7, Integer.MIN_VALUE, 3037000500L, Long.MAX_VALUE, Long.MIN_VALUE};
        for (long a : integers) {
            attempt(() -> Math.toIntExact(a), () -> Math.negateExact(a), () -> Math.absExact((int) a));
            for (long b : new long[] {0, -1, 3, Long.MIN_VALUE}) {
                attempt(() -> Math.floorDiv(a, b), () -> Math.floorMod((int) a, (int) b), () -> Math.addExact(a, b),
                        () -> Math.subtractExact(a, b), () -> Math.multiplyExact(a, b),
                        () -> Math.multiplyExact((int) a, (int) b), () -> Math.multiplyHigh(a, b));
            }
        }
        double random = Math.random();
        show(random >= 0 && random < 1);
    }

    static void showBits(double... values) {
        for (double value : values) {
            System.out.print(Long.toHexString(Long.reverseBytes(Double.doubleToLongBits(value))) + " ");
        }
        System.out.println();
    }

    interface Action {
        Object run() throws Exception;
    }

    static void attempt(Action... actions) {
        for (Action action : actions) {
            try {
                show(action.run());
            } catch (Exception e) {
                show(e);
            }
        }
    }

    /** Prints ASCII only, so that the output does not depend on the encoding of the terminal. */
    static void show(Object... values) {
        StringBuilder line = new StringBuilder();
        for (Object value : values) {
            for (char c : String.valueOf(value).toCharArray()) {
                if (c >= ' ' && c <= '~') {
                    line.append(c);
                } else {
                    line.append('<').append(Integer.toHexString(c)).append('>');
                }
            }
            line.append('|');
        }
        System.out.println(line);
    }
}
