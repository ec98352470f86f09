// The operands at which arithmetic tends to go wrong. Each list ends with an ordinary value.
public final class EdgeValues {
    public static final int[] INTS = {
        0, 1, -1, 2, -2, 3, -7, 31, 32, 33, 127, 128, -129, 255, 32768, 65535, 65536, 0x40000000, 0x7654fedc,
        Integer.MAX_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE + 1, 16777217, 1000,
    };

    public static final long[] LONGS = {
        0, 1, -1, 2, -7, 31, 32, 63, 64, 65, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x80000000L, 0xffffffffL,
        1L << 32, -(1L << 32), (1L << 53) + 1, 0x4000004000000001L, 0x123456789abcdef0L, -0x0fedcba987654321L,
        Long.MAX_VALUE, Long.MIN_VALUE, Long.MIN_VALUE + 1, 1000,
    };

    public static final float[] FLOATS = {
        0f, -0f, 1f, -1f, 0.1f, -0.9f, 2.5f, 3f, 16777216f, 2147483520f, 0x1p31f, -0x1p31f, 0x1p63f, -0x1p63f, 1e20f,
        Float.MIN_VALUE, 0x1p-126f, Float.MAX_VALUE, -Float.MAX_VALUE, Float.POSITIVE_INFINITY,
        Float.NEGATIVE_INFINITY, Float.NaN, -7.75f,
    };

    public static final double[] DOUBLES = {
        0.0, -0.0, 1.0, -1.0, 0.1, -0.9, 3.0, 0x1p53, 2147483647.5, 0x1p31, -2147483649.0, -4294967297.5, 0x1p63,
        -0x1p63, 0x1.fffffffffffffp62, 0x1.000001p0, 0x1p-150, 1e39, Double.MIN_VALUE, Double.MAX_VALUE,
        Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN, -7.75,
    };

    private EdgeValues() {}
}
