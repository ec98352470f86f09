package java.util;

/** A stable sort of objects. It takes linear time on sorted input and borrows space for half the range. */
@SuppressWarnings("unchecked")
final class MergeSort {
    private static final int SHORT_RANGE = 8;
    private MergeSort() {}

    static <T> void sort(T[] array, int from, int to, Comparator<? super T> order) {
        Object[] spare = to - from > SHORT_RANGE ? new Object[(to - from) / 2] : null;
        sort(array, from, to, (Comparator<Object>) order, spare);
    }

    private static void sort(Object[] array, int from, int to, Comparator<Object> order, Object[] spare) {
        if (to - from <= SHORT_RANGE) {
            insertionSort(array, from, to, order);
            return;
        }
        int middle = (from + to) >>> 1;
        sort(array, from, middle, order, spare);
        sort(array, middle, to, order, spare);
        if (order.compare(array[middle], array[middle - 1]) < 0) {
            merge(array, from, middle, to, order, spare);
        }
    }

    /** Searches before it shifts, so that no element is lost when the comparator throws. */
    private static void insertionSort(Object[] array, int from, int to, Comparator<Object> order) {
        for (int i = from + 1; i < to; i++) {
            Object value = array[i];
            int place = i;
            while (place > from && order.compare(value, array[place - 1]) < 0) {
                place--;
            }
            for (int hole = i; hole > place; hole--) {
                array[hole] = array[hole - 1];
            }
            array[place] = value;
        }
    }

    private static void merge(Object[] array, int from, int middle, int to, Comparator<Object> order, Object[] spare) {
        int leftCount = middle - from;
        System.arraycopy(array, from, spare, 0, leftCount);
        int left = 0;
        int right = middle;
        int out = from;
        try {
            while (left < leftCount && right < to) {
                Object least = order.compare(array[right], spare[left]) < 0 ? array[right++] : spare[left++];
                array[out++] = least;
            }
        } finally {
            System.arraycopy(spare, left, array, out, leftCount - left);
        }
    }
}
