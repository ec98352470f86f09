package java.util.random;

/** A source of random bits, and the draws from ranges that are built on it. They consume bits as OpenJDK 17's do. */
public interface RandomGenerator {
    long nextLong();

    default int nextInt() {
        return (int) (nextLong() >>> 32);
    }

    default boolean nextBoolean() {
        return nextInt() < 0;
    }

    default float nextFloat() {
        return (nextInt() >>> 8) / (float) (1 << 24);
    }

    default double nextDouble() {
        return (nextLong() >>> 11) / (double) (1L << 53);
    }

    default int nextInt(int bound) {
        require(bound > 0, "bound must be positive");
        return nextInt(0, bound);
    }

    default long nextLong(long bound) {
        require(bound > 0, "bound must be positive");
        return nextLong(0, bound);
    }

    /** Redraws whatever falls in the last, partial copy of the range, which would favour small results. */
    default int nextInt(int origin, int bound) {
        require(origin < bound, "bound must be greater than origin");
        int width = bound - origin;
        while (true) {
            int bits = nextInt();
            if ((width & (width - 1)) == 0) {
                return origin + (bits & (width - 1));
            } else if (width > 0) {
                int offset = (bits >>> 1) % width;
                if ((bits >>> 1) - offset <= Integer.MAX_VALUE - (width - 1)) {
                    return origin + offset;
                }
            } else if (bits >= origin && bits < bound) {
                return bits;
            }
        }
    }

    default long nextLong(long origin, long bound) {
        require(origin < bound, "bound must be greater than origin");
        long width = bound - origin;
        while (true) {
            long bits = nextLong();
            if ((width & (width - 1)) == 0) {
                return origin + (bits & (width - 1));
            } else if (width > 0) {
                long offset = (bits >>> 1) % width;
                if ((bits >>> 1) - offset <= Long.MAX_VALUE - (width - 1)) {
                    return origin + offset;
                }
            } else if (bits >= origin && bits < bound) {
                return bits;
            }
        }
    }

    default float nextFloat(float bound) {
        require(bound > 0 && bound <= Float.MAX_VALUE, "bound must be finite and positive");
        return nextFloat(0, bound);
    }

    default float nextFloat(float origin, float bound) {
        require(origin < bound && bound - origin <= Float.MAX_VALUE, "bound must be greater than origin");
        float value = origin + nextFloat() * (bound - origin);
        return value < bound ? value : Math.nextDown(bound);
    }

    default double nextDouble(double bound) {
        require(bound > 0 && bound <= Double.MAX_VALUE, "bound must be finite and positive");
        return nextDouble(0, bound);
    }

    default double nextDouble(double origin, double bound) {
        require(origin < bound && bound - origin <= Double.MAX_VALUE, "bound must be greater than origin");
        double value = origin + nextDouble() * (bound - origin);
        return value < bound ? value : Math.nextDown(bound);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
