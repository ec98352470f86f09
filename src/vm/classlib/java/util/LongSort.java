package java.util;

/** Introsort of longs: quicksort, with insertion for short ranges and heapsort where partitioning goes too deep. */
final class LongSort {
    private static final int SHORT_RANGE = 24;
    private LongSort() {}

    static void sort(long[] array, int from, int to) {
        int log = 32 - Integer.numberOfLeadingZeros(to - from);
        quicksort(array, from, to, 2 * log);
    }

    private static void quicksort(long[] array, int from, int to, int depthLeft) {
        if (to - from <= SHORT_RANGE) {
            insertionSort(array, from, to);
        } else if (depthLeft == 0) {
            heapsort(array, from, to - from);
        } else {
            int split = partition(array, from, to);
            quicksort(array, from, split, depthLeft - 1);
            quicksort(array, split, to, depthLeft - 1);
        }
    }

    /** Returns an index such that nothing before it is greater than anything from it on. */
    private static int partition(long[] array, int from, int to) {
        int quarter = (to - from) >>> 2;
        long pivot = median(array[from + quarter], array[from + 2 * quarter], array[from + 3 * quarter]);
        int left = from;
        int right = to - 1;
        while (true) {
            while (array[left] < pivot) {
                left++;
            }
            while (array[right] > pivot) {
                right--;
            }
            if (left >= right) {
                return left;
            }
            long moved = array[left];
            array[left++] = array[right];
            array[right--] = moved;
        }
    }

    private static long median(long a, long b, long c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    private static void insertionSort(long[] array, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long value = array[i];
            int hole = i;
            while (hole > from && array[hole - 1] > value) {
                array[hole] = array[hole - 1];
                hole--;
            }
            array[hole] = value;
        }
    }

    private static void heapsort(long[] array, int base, int count) {
        for (int i = count / 2 - 1; i >= 0; i--) {
            sink(array, base, count, i, array[base + i]);
        }
        for (int last = count - 1; last > 0; last--) {
            long displaced = array[base + last];
            array[base + last] = array[base];
            sink(array, base, last, 0, displaced);
        }
    }

    private static void sink(long[] array, int base, int count, int hole, long value) {
        while (hole < count / 2) {
            int child = 2 * hole + 1;
            if (child + 1 < count && array[base + child + 1] > array[base + child]) {
                child++;
            }
            if (array[base + child] <= value) {
                break;
            }
            array[base + hole] = array[base + child];
            hole = child;
        }
        array[base + hole] = value;
    }
}
