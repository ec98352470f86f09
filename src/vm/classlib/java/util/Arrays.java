package java.util;

import java.lang.reflect.Array;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * Operations on arrays, grouped by operation with one overload for each element type. Floating-point elements are
 * compared as their boxes are: NaN equals itself and is the greatest value, and -0.0 is less than 0.0.
 */
@SuppressWarnings("unchecked")
public class Arrays {
    private Arrays() {}

    @SafeVarargs
    public static <T> List<T> asList(T... elements) {
        return new FixedList<>(elements);
    }

    static void checkRange(int length, int from, int to) {
        if (from > to) {
            throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        }
        if (from < 0 || to > length) {
            throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
        }
    }

    /** Makes an array of nulls of the given array class, without reflection in the usual case. */
    static <T> T[] newArray(Class<?> type, int length) {
        return (T[]) (type == Object[].class ? new Object[length] : Array.newInstance(type.getComponentType(), length));
    }

    // Sorting.

    public static void sort(byte[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(byte[] array, int from, int to) {
        checkRange(array.length, from, to);
        KeySort.sort(array, from, to);
    }

    public static void sort(char[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(char[] array, int from, int to) {
        checkRange(array.length, from, to);
        KeySort.sort(array, from, to);
    }

    public static void sort(short[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(short[] array, int from, int to) {
        checkRange(array.length, from, to);
        KeySort.sort(array, from, to);
    }

    public static void sort(int[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(int[] array, int from, int to) {
        checkRange(array.length, from, to);
        IntSort.sort(array, from, to);
    }

    public static void sort(long[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(long[] array, int from, int to) {
        checkRange(array.length, from, to);
        LongSort.sort(array, from, to);
    }

    public static void sort(float[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(float[] array, int from, int to) {
        checkRange(array.length, from, to);
        KeySort.sort(array, from, to);
    }

    public static void sort(double[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(double[] array, int from, int to) {
        checkRange(array.length, from, to);
        KeySort.sort(array, from, to);
    }

    public static void sort(Object[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(Object[] array, int from, int to) {
        sort(array, from, to, null);
    }

    public static <T> void sort(T[] array, Comparator<? super T> order) {
        sort(array, 0, array.length, order);
    }

    public static <T> void sort(T[] array, int from, int to, Comparator<? super T> order) {
        checkRange(array.length, from, to);
        MergeSort.sort(array, from, to, NaturalOrder.unless(order));
    }

    // Searching. A miss gives the complement of the index at which the key belongs.

    public static int binarySearch(byte[] array, byte key) {
        return binarySearch(array, 0, array.length, key);
    }

    public static int binarySearch(byte[] array, int from, int to, byte key) {
        checkRange(array.length, from, to);
        int low = from;
        int high = to;
        while (low < high) {
            int probe = (low + high - 1) >>> 1;
            int sign = Byte.compare(array[probe], key);
            if (sign == 0) {
                return probe;
            } else if (sign < 0) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return ~low;
    }

    public static int binarySearch(char[] array, char key) {
        return binarySearch(array, 0, array.length, key);
    }

    public static int binarySearch(char[] array, int from, int to, char key) {
        checkRange(array.length, from, to);
        int low = from;
        int high = to;
        while (low < high) {
            int probe = (low + high - 1) >>> 1;
            int sign = Character.compare(array[probe], key);
            if (sign == 0) {
                return probe;
            } else if (sign < 0) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return ~low;
    }

    public static int binarySearch(short[] array, short key) {
        return binarySearch(array, 0, array.length, key);
    }

    public static int binarySearch(short[] array, int from, int to, short key) {
        checkRange(array.length, from, to);
        int low = from;
        int high = to;
        while (low < high) {
            int probe = (low + high - 1) >>> 1;
            int sign = Short.compare(array[probe], key);
            if (sign == 0) {
                return probe;
            } else if (sign < 0) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return ~low;
    }

    public static int binarySearch(int[] array, int key) {
        return binarySearch(array, 0, array.length, key);
    }

    public static int binarySearch(int[] array, int from, int to, int key) {
        checkRange(array.length, from, to);
        int low = from;
        int high = to;
        while (low < high) {
            int probe = (low + high - 1) >>> 1;
            int sign = Integer.compare(array[probe], key);
            if (sign == 0) {
                return probe;
            } else if (sign < 0) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return ~low;
    }

    public static int binarySearch(long[] array, long key) {
        return binarySearch(array, 0, array.length, key);
    }

    public static int binarySearch(long[] array, int from, int to, long key) {
        checkRange(array.length, from, to);
        int low = from;
        int high = to;
        while (low < high) {
            int probe = (low + high - 1) >>> 1;
            int sign = Long.compare(array[probe], key);
            if (sign == 0) {
                return probe;
            } else if (sign < 0) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return ~low;
    }

    public static int binarySearch(float[] array, float key) {
        return binarySearch(array, 0, array.length, key);
    }

    public static int binarySearch(float[] array, int from, int to, float key) {
        checkRange(array.length, from, to);
        int low = from;
        int high = to;
        while (low < high) {
            int probe = (low + high - 1) >>> 1;
            int sign = Float.compare(array[probe], key);
            if (sign == 0) {
                return probe;
            } else if (sign < 0) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return ~low;
    }

    public static int binarySearch(double[] array, double key) {
        return binarySearch(array, 0, array.length, key);
    }

    public static int binarySearch(double[] array, int from, int to, double key) {
        checkRange(array.length, from, to);
        int low = from;
        int high = to;
        while (low < high) {
            int probe = (low + high - 1) >>> 1;
            int sign = Double.compare(array[probe], key);
            if (sign == 0) {
                return probe;
            } else if (sign < 0) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return ~low;
    }

    public static int binarySearch(Object[] array, Object key) {
        return binarySearch(array, 0, array.length, key);
    }

    public static int binarySearch(Object[] array, int from, int to, Object key) {
        return binarySearch(array, from, to, key, null);
    }

    public static <T> int binarySearch(T[] array, T key, Comparator<? super T> order) {
        return binarySearch(array, 0, array.length, key, order);
    }

    public static <T> int binarySearch(T[] array, int from, int to, T key, Comparator<? super T> order) {
        checkRange(array.length, from, to);
        int low = from;
        int high = to;
        while (low < high) {
            int probe = (low + high - 1) >>> 1;
            int sign = NaturalOrder.compare(order, array[probe], key);
            if (sign == 0) {
                return probe;
            } else if (sign < 0) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return ~low;
    }

    // Filling.

    public static void fill(boolean[] array, boolean value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(boolean[] array, int from, int to, boolean value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(byte[] array, byte value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(byte[] array, int from, int to, byte value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(char[] array, char value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(char[] array, int from, int to, char value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(short[] array, short value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(short[] array, int from, int to, short value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(int[] array, int value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(int[] array, int from, int to, int value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(long[] array, long value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(long[] array, int from, int to, long value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(float[] array, float value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(float[] array, int from, int to, float value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(double[] array, double value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(double[] array, int from, int to, double value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(Object[] array, Object value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(Object[] array, int from, int to, Object value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void setAll(int[] array, IntUnaryOperator generator) {
        Objects.requireNonNull(generator);
        for (int i = 0; i < array.length; i++) {
            array[i] = generator.applyAsInt(i);
        }
    }

    public static void setAll(long[] array, IntToLongFunction generator) {
        Objects.requireNonNull(generator);
        for (int i = 0; i < array.length; i++) {
            array[i] = generator.applyAsLong(i);
        }
    }

    public static void setAll(double[] array, IntToDoubleFunction generator) {
        Objects.requireNonNull(generator);
        for (int i = 0; i < array.length; i++) {
            array[i] = generator.applyAsDouble(i);
        }
    }

    public static <T> void setAll(T[] array, IntFunction<? extends T> generator) {
        Objects.requireNonNull(generator);
        for (int i = 0; i < array.length; i++) {
            array[i] = generator.apply(i);
        }
    }

    // Copying.

    private static int rangeLength(int from, int to) {
        if (to - from < 0) {
            throw new IllegalArgumentException(from + " > " + to);
        }
        return to - from;
    }

    private static <A> A copy(Object source, int from, int available, A target, int wanted) {
        System.arraycopy(source, from, target, 0, Math.min(available, wanted));
        return target;
    }

    public static boolean[] copyOf(boolean[] array, int length) {
        return copy(array, 0, array.length, new boolean[length], length);
    }

    public static boolean[] copyOfRange(boolean[] array, int from, int to) {
        return copy(array, from, array.length - from, new boolean[rangeLength(from, to)], to - from);
    }

    public static byte[] copyOf(byte[] array, int length) {
        return copy(array, 0, array.length, new byte[length], length);
    }

    public static byte[] copyOfRange(byte[] array, int from, int to) {
        return copy(array, from, array.length - from, new byte[rangeLength(from, to)], to - from);
    }

    public static char[] copyOf(char[] array, int length) {
        return copy(array, 0, array.length, new char[length], length);
    }

    public static char[] copyOfRange(char[] array, int from, int to) {
        return copy(array, from, array.length - from, new char[rangeLength(from, to)], to - from);
    }

    public static short[] copyOf(short[] array, int length) {
        return copy(array, 0, array.length, new short[length], length);
    }

    public static short[] copyOfRange(short[] array, int from, int to) {
        return copy(array, from, array.length - from, new short[rangeLength(from, to)], to - from);
    }

    public static int[] copyOf(int[] array, int length) {
        return copy(array, 0, array.length, new int[length], length);
    }

    public static int[] copyOfRange(int[] array, int from, int to) {
        return copy(array, from, array.length - from, new int[rangeLength(from, to)], to - from);
    }

    public static long[] copyOf(long[] array, int length) {
        return copy(array, 0, array.length, new long[length], length);
    }

    public static long[] copyOfRange(long[] array, int from, int to) {
        return copy(array, from, array.length - from, new long[rangeLength(from, to)], to - from);
    }

    public static float[] copyOf(float[] array, int length) {
        return copy(array, 0, array.length, new float[length], length);
    }

    public static float[] copyOfRange(float[] array, int from, int to) {
        return copy(array, from, array.length - from, new float[rangeLength(from, to)], to - from);
    }

    public static double[] copyOf(double[] array, int length) {
        return copy(array, 0, array.length, new double[length], length);
    }

    public static double[] copyOfRange(double[] array, int from, int to) {
        return copy(array, from, array.length - from, new double[rangeLength(from, to)], to - from);
    }

    public static <T> T[] copyOf(T[] array, int length) {
        return copyOf(array, length, (Class<T[]>) array.getClass());
    }

    public static <T> T[] copyOfRange(T[] array, int from, int to) {
        return copyOfRange(array, from, to, (Class<T[]>) array.getClass());
    }

    public static <T, U> T[] copyOf(U[] array, int length, Class<? extends T[]> type) {
        return copy(array, 0, array.length, Arrays.<T>newArray(type, length), length);
    }

    public static <T, U> T[] copyOfRange(U[] array, int from, int to, Class<? extends T[]> type) {
        return copy(array, from, array.length - from, Arrays.<T>newArray(type, rangeLength(from, to)), to - from);
    }

    // Comparing.

    public static int mismatch(boolean[] a, int aFrom, int aTo, boolean[] b, int bFrom, int bTo) {
        checkRange(a.length, aFrom, aTo);
        checkRange(b.length, bFrom, bTo);
        int shared = Math.min(aTo - aFrom, bTo - bFrom);
        for (int i = 0; i < shared; i++) {
            if (a[aFrom + i] != b[bFrom + i]) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : shared;
    }

    public static int mismatch(boolean[] a, boolean[] b) {
        return mismatch(a, 0, a.length, b, 0, b.length);
    }

    public static boolean equals(boolean[] a, int aFrom, int aTo, boolean[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static boolean equals(boolean[] a, boolean[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static int compare(boolean[] a, boolean[] b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        int at = mismatch(a, b);
        return at < 0 || at == a.length || at == b.length ? a.length - b.length : Boolean.compare(a[at], b[at]);
    }

    public static int mismatch(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
        checkRange(a.length, aFrom, aTo);
        checkRange(b.length, bFrom, bTo);
        int shared = Math.min(aTo - aFrom, bTo - bFrom);
        for (int i = 0; i < shared; i++) {
            if (a[aFrom + i] != b[bFrom + i]) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : shared;
    }

    public static int mismatch(byte[] a, byte[] b) {
        return mismatch(a, 0, a.length, b, 0, b.length);
    }

    public static boolean equals(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static boolean equals(byte[] a, byte[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static int compare(byte[] a, byte[] b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        int at = mismatch(a, b);
        return at < 0 || at == a.length || at == b.length ? a.length - b.length : Byte.compare(a[at], b[at]);
    }

    public static int mismatch(char[] a, int aFrom, int aTo, char[] b, int bFrom, int bTo) {
        checkRange(a.length, aFrom, aTo);
        checkRange(b.length, bFrom, bTo);
        int shared = Math.min(aTo - aFrom, bTo - bFrom);
        for (int i = 0; i < shared; i++) {
            if (a[aFrom + i] != b[bFrom + i]) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : shared;
    }

    public static int mismatch(char[] a, char[] b) {
        return mismatch(a, 0, a.length, b, 0, b.length);
    }

    public static boolean equals(char[] a, int aFrom, int aTo, char[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static boolean equals(char[] a, char[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static int compare(char[] a, char[] b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        int at = mismatch(a, b);
        return at < 0 || at == a.length || at == b.length ? a.length - b.length : Character.compare(a[at], b[at]);
    }

    public static int mismatch(short[] a, int aFrom, int aTo, short[] b, int bFrom, int bTo) {
        checkRange(a.length, aFrom, aTo);
        checkRange(b.length, bFrom, bTo);
        int shared = Math.min(aTo - aFrom, bTo - bFrom);
        for (int i = 0; i < shared; i++) {
            if (a[aFrom + i] != b[bFrom + i]) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : shared;
    }

    public static int mismatch(short[] a, short[] b) {
        return mismatch(a, 0, a.length, b, 0, b.length);
    }

    public static boolean equals(short[] a, int aFrom, int aTo, short[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static boolean equals(short[] a, short[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static int compare(short[] a, short[] b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        int at = mismatch(a, b);
        return at < 0 || at == a.length || at == b.length ? a.length - b.length : Short.compare(a[at], b[at]);
    }

    public static int mismatch(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo) {
        checkRange(a.length, aFrom, aTo);
        checkRange(b.length, bFrom, bTo);
        int shared = Math.min(aTo - aFrom, bTo - bFrom);
        for (int i = 0; i < shared; i++) {
            if (a[aFrom + i] != b[bFrom + i]) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : shared;
    }

    public static int mismatch(int[] a, int[] b) {
        return mismatch(a, 0, a.length, b, 0, b.length);
    }

    public static boolean equals(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static boolean equals(int[] a, int[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static int compare(int[] a, int[] b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        int at = mismatch(a, b);
        return at < 0 || at == a.length || at == b.length ? a.length - b.length : Integer.compare(a[at], b[at]);
    }

    public static int mismatch(long[] a, int aFrom, int aTo, long[] b, int bFrom, int bTo) {
        checkRange(a.length, aFrom, aTo);
        checkRange(b.length, bFrom, bTo);
        int shared = Math.min(aTo - aFrom, bTo - bFrom);
        for (int i = 0; i < shared; i++) {
            if (a[aFrom + i] != b[bFrom + i]) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : shared;
    }

    public static int mismatch(long[] a, long[] b) {
        return mismatch(a, 0, a.length, b, 0, b.length);
    }

    public static boolean equals(long[] a, int aFrom, int aTo, long[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static boolean equals(long[] a, long[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static int compare(long[] a, long[] b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        int at = mismatch(a, b);
        return at < 0 || at == a.length || at == b.length ? a.length - b.length : Long.compare(a[at], b[at]);
    }

    public static int mismatch(float[] a, int aFrom, int aTo, float[] b, int bFrom, int bTo) {
        checkRange(a.length, aFrom, aTo);
        checkRange(b.length, bFrom, bTo);
        int shared = Math.min(aTo - aFrom, bTo - bFrom);
        for (int i = 0; i < shared; i++) {
            if (Float.compare(a[aFrom + i], b[bFrom + i]) != 0) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : shared;
    }

    public static int mismatch(float[] a, float[] b) {
        return mismatch(a, 0, a.length, b, 0, b.length);
    }

    public static boolean equals(float[] a, int aFrom, int aTo, float[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static boolean equals(float[] a, float[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static int compare(float[] a, float[] b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        int at = mismatch(a, b);
        return at < 0 || at == a.length || at == b.length ? a.length - b.length : Float.compare(a[at], b[at]);
    }

    public static int mismatch(double[] a, int aFrom, int aTo, double[] b, int bFrom, int bTo) {
        checkRange(a.length, aFrom, aTo);
        checkRange(b.length, bFrom, bTo);
        int shared = Math.min(aTo - aFrom, bTo - bFrom);
        for (int i = 0; i < shared; i++) {
            if (Double.compare(a[aFrom + i], b[bFrom + i]) != 0) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : shared;
    }

    public static int mismatch(double[] a, double[] b) {
        return mismatch(a, 0, a.length, b, 0, b.length);
    }

    public static boolean equals(double[] a, int aFrom, int aTo, double[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static boolean equals(double[] a, double[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static int compare(double[] a, double[] b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        int at = mismatch(a, b);
        return at < 0 || at == a.length || at == b.length ? a.length - b.length : Double.compare(a[at], b[at]);
    }

    public static int mismatch(Object[] a, int aFrom, int aTo, Object[] b, int bFrom, int bTo) {
        checkRange(a.length, aFrom, aTo);
        checkRange(b.length, bFrom, bTo);
        int shared = Math.min(aTo - aFrom, bTo - bFrom);
        for (int i = 0; i < shared; i++) {
            if (!Objects.equals(a[aFrom + i], b[bFrom + i])) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : shared;
    }

    public static int mismatch(Object[] a, Object[] b) {
        return mismatch(a, 0, a.length, b, 0, b.length);
    }

    public static boolean equals(Object[] a, int aFrom, int aTo, Object[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static boolean equals(Object[] a, Object[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static <T extends Comparable<? super T>> int compare(T[] a, T[] b) {
        return compare(a, b, Comparator.nullsFirst(Comparator.<T>naturalOrder()));
    }

    public static <T> int compare(T[] a, T[] b, Comparator<? super T> order) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        for (int i = 0; i < a.length && i < b.length; i++) {
            int sign = Objects.compare(a[i], b[i], order);
            if (sign != 0) {
                return sign;
            }
        }
        return a.length - b.length;
    }

    public static boolean deepEquals(Object[] a, Object[] b) {
        return DeepArrays.equal(a, b);
    }

    // Hashing.

    public static int hashCode(boolean[] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (boolean element : array) {
            hash = hash * 31 + Boolean.hashCode(element);
        }
        return hash;
    }

    public static int hashCode(byte[] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (byte element : array) {
            hash = hash * 31 + element;
        }
        return hash;
    }

    public static int hashCode(char[] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (char element : array) {
            hash = hash * 31 + element;
        }
        return hash;
    }

    public static int hashCode(short[] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (short element : array) {
            hash = hash * 31 + element;
        }
        return hash;
    }

    public static int hashCode(int[] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (int element : array) {
            hash = hash * 31 + element;
        }
        return hash;
    }

    public static int hashCode(long[] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (long element : array) {
            hash = hash * 31 + Long.hashCode(element);
        }
        return hash;
    }

    public static int hashCode(float[] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (float element : array) {
            hash = hash * 31 + Float.hashCode(element);
        }
        return hash;
    }

    public static int hashCode(double[] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (double element : array) {
            hash = hash * 31 + Double.hashCode(element);
        }
        return hash;
    }

    public static int hashCode(Object[] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (Object element : array) {
            hash = hash * 31 + Objects.hashCode(element);
        }
        return hash;
    }

    public static int deepHashCode(Object[] array) {
        return DeepArrays.hash(array);
    }

    // Printing.

    private static String describe(int length, IntFunction<Object> element) {
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < length; i++) {
            text.append(i == 0 ? "" : ", ").append(element.apply(i));
        }
        return text.append(']').toString();
    }

    public static String toString(boolean[] array) {
        return array == null ? "null" : describe(array.length, i -> array[i]);
    }

    public static String toString(byte[] array) {
        return array == null ? "null" : describe(array.length, i -> array[i]);
    }

    public static String toString(char[] array) {
        return array == null ? "null" : describe(array.length, i -> array[i]);
    }

    public static String toString(short[] array) {
        return array == null ? "null" : describe(array.length, i -> array[i]);
    }

    public static String toString(int[] array) {
        return array == null ? "null" : describe(array.length, i -> array[i]);
    }

    public static String toString(long[] array) {
        return array == null ? "null" : describe(array.length, i -> array[i]);
    }

    public static String toString(float[] array) {
        return array == null ? "null" : describe(array.length, i -> array[i]);
    }

    public static String toString(double[] array) {
        return array == null ? "null" : describe(array.length, i -> array[i]);
    }

    public static String toString(Object[] array) {
        return array == null ? "null" : describe(array.length, i -> array[i]);
    }

    public static String deepToString(Object[] array) {
        return DeepArrays.describe(array, new ArrayList<>());
    }
}
