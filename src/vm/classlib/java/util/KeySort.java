package java.util;

/** Sorts the other primitive types by mapping them to ints or longs in the same order, and mapping the result back. */
final class KeySort {
    private KeySort() {}

    static void sort(byte[] array, int from, int to) {
        int[] keys = new int[to - from];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = array[from + i];
        }
        IntSort.sort(keys, 0, keys.length);
        for (int i = 0; i < keys.length; i++) {
            array[from + i] = (byte) keys[i];
        }
    }

    static void sort(char[] array, int from, int to) {
        int[] keys = new int[to - from];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = array[from + i];
        }
        IntSort.sort(keys, 0, keys.length);
        for (int i = 0; i < keys.length; i++) {
            array[from + i] = (char) keys[i];
        }
    }

    static void sort(short[] array, int from, int to) {
        int[] keys = new int[to - from];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = array[from + i];
        }
        IntSort.sort(keys, 0, keys.length);
        for (int i = 0; i < keys.length; i++) {
            array[from + i] = (short) keys[i];
        }
    }

    static void sort(float[] array, int from, int to) {
        int[] keys = new int[to - from];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = flipNegative(Float.floatToIntBits(array[from + i]));
        }
        IntSort.sort(keys, 0, keys.length);
        for (int i = 0; i < keys.length; i++) {
            array[from + i] = Float.intBitsToFloat(flipNegative(keys[i]));
        }
    }

    static void sort(double[] array, int from, int to) {
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = flipNegative(Double.doubleToLongBits(array[from + i]));
        }
        LongSort.sort(keys, 0, keys.length);
        for (int i = 0; i < keys.length; i++) {
            array[from + i] = Double.longBitsToDouble(flipNegative(keys[i]));
        }
    }

    /** Turns sign and magnitude into an order that signed comparison respects. It is its own inverse. */
    private static int flipNegative(int bits) {
        return bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
    }

    private static long flipNegative(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
}
