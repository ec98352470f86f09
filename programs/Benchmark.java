/** What every bundled benchmark shares: reading the size argument and reporting a wrong result. */
final class Benchmark {
    private static final int WRONG_RESULT = 1;
    private static final int USAGE_ERROR = 2;

    private Benchmark() {}

    /** Returns the size given on the command line, or the default. Anything else ends the program with its usage. */
    static int size(String[] args, String program, String unit, int defaultSize) {
        if (args.length == 0) {
            return defaultSize;
        }
        int size = args.length == 1 ? parseOrZero(args[0]) : 0;
        if (size < 1) {
            System.err.println("usage: " + program + " [" + unit + "]: expected one whole number from 1 to "
                    + Integer.MAX_VALUE + " (default " + defaultSize + "), got '" + String.join(" ", args) + "'");
            System.exit(USAGE_ERROR);
        }
        return size;
    }

    private static int parseOrZero(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException notANumber) {
            return 0;
        }
    }

    static void check(boolean holds, String complaint) {
        if (!holds) {
            fail(complaint);
        }
    }

    static void checkEqual(String quantity, long expected, long actual) {
        if (actual != expected) {
            fail(quantity + " is " + actual + ", expected " + expected);
        }
    }

    /** Checks that an error is within its tolerance, which NaN never is. */
    static void checkSmall(String quantity, double error, double tolerance) {
        if (!(Math.abs(error) <= tolerance)) {
            fail(quantity + " is " + error + ", expected at most " + tolerance);
        }
    }

    static void fail(String complaint) {
        System.err.println("wrong result: " + complaint);
        System.exit(WRONG_RESULT);
    }
}
