package java.util;

/** The order of {@link Comparable} objects, which is what a null comparator stands for. */
@SuppressWarnings("unchecked")
final class NaturalOrder implements Comparator<Object> {
    static final NaturalOrder ASCENDING = new NaturalOrder();
    static final Comparator<Object> DESCENDING = new Reversed<>(ASCENDING);

    /** Returns the given order, or the natural one in place of null. */
    static <T> Comparator<T> unless(Comparator<T> order) {
        return order != null ? order : (Comparator<T>) ASCENDING;
    }

    static int compare(Comparator<?> order, Object a, Object b) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : ((Comparator<Object>) order).compare(a, b);
    }

    public int compare(Object a, Object b) {
        return ((Comparable<Object>) a).compareTo(b);
    }

    /** The opposite of another order. */
    static final class Reversed<T> implements Comparator<T> {
        final Comparator<T> forward;

        Reversed(Comparator<T> forward) {
            this.forward = forward;
        }

        public int compare(T a, T b) {
            return forward.compare(b, a);
        }

        public boolean equals(Object other) {
            return other instanceof Reversed && forward.equals(((Reversed<?>) other).forward);
        }

        public int hashCode() {
            return ~forward.hashCode();
        }
    }
}
