package java.util;

import java.io.Serializable;
import java.util.random.RandomGenerator;

/**
 * The 48-bit linear congruential generator that the Java SE specification prescribes. It takes no lock: threads that
 * share one may draw the same number, but cannot damage it.
 */
public class Random implements RandomGenerator, Serializable {
    private static final long MULTIPLIER = 0x5DEECE66DL;
    private static final long INCREMENT = 11;
    private static final int STATE_BITS = 48;
    private static final long STATE_MASK = (1L << STATE_BITS) - 1;

    private long state;

    /** The unused half of the last pair of normal deviates, or NaN. */
    private double spareGaussian = Double.NaN;

    public Random() {
        this(System.nanoTime() * MULTIPLIER + new Object().hashCode());
    }

    public Random(long seed) {
        setSeed(seed);
    }

    public void setSeed(long seed) {
        state = (seed ^ MULTIPLIER) & STATE_MASK;
        spareGaussian = Double.NaN;
    }

    protected int next(int bits) {
        state = (state * MULTIPLIER + INCREMENT) & STATE_MASK;
        return (int) (state >>> (STATE_BITS - bits));
    }

    public int nextInt() {
        return next(32);
    }

    /** Takes the high bits for a power of two, since the low ones have short periods. */
    public int nextInt(int bound) {
        if (bound <= 0) {
            throw new IllegalArgumentException("bound must be positive");
        }
        if ((bound & (bound - 1)) == 0) {
            return (int) ((long) next(31) * bound >> 31);
        }
        while (true) {
            int bits = next(31);
            int value = bits % bound;
            if (bits - value <= Integer.MAX_VALUE - (bound - 1)) {
                return value;
            }
        }
    }

    public long nextLong() {
        long high = next(32);
        return (high << 32) + next(32);
    }

    public boolean nextBoolean() {
        return next(1) != 0;
    }

    public float nextFloat() {
        return next(24) / (float) (1 << 24);
    }

    public double nextDouble() {
        long high = next(26);
        return ((high << 27) + next(27)) / (double) (1L << 53);
    }

    public void nextBytes(byte[] bytes) {
        int bits = 0;
        for (int i = 0; i < bytes.length; i++) {
            bits = i % 4 == 0 ? nextInt() : bits >> 8;
            bytes[i] = (byte) bits;
        }
    }

    /** Uses Marsaglia's polar method, which yields two deviates from a point inside the unit circle. */
    public synchronized double nextGaussian() {
        double spare = spareGaussian;
        if (!Double.isNaN(spare)) {
            spareGaussian = Double.NaN;
            return spare;
        }
        while (true) {
            double x = 2 * nextDouble() - 1;
            double y = 2 * nextDouble() - 1;
            double square = x * x + y * y;
            if (square > 0 && square < 1) {
                double scale = StrictMath.sqrt(-2 * StrictMath.log(square) / square);
                spareGaussian = y * scale;
                return x * scale;
            }
        }
    }
}
