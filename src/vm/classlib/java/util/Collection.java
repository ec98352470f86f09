package java.util;

import java.util.function.IntFunction;
import java.util.function.Predicate;

/** A group of elements: the root of lists, sets and queues. */
public interface Collection<E> extends Iterable<E> {
    int size();
    boolean isEmpty();
    boolean contains(Object element);
    boolean containsAll(Collection<?> others);
    Iterator<E> iterator();
    Object[] toArray();
    <T> T[] toArray(T[] target);
    boolean add(E element);
    boolean addAll(Collection<? extends E> others);
    boolean remove(Object element);
    boolean removeAll(Collection<?> others);
    boolean retainAll(Collection<?> others);
    void clear();
    boolean equals(Object other);
    int hashCode();

    default <T> T[] toArray(IntFunction<T[]> allocator) {
        return toArray(allocator.apply(0));
    }

    default boolean removeIf(Predicate<? super E> doomed) {
        Objects.requireNonNull(doomed);
        boolean changed = false;
        for (Iterator<E> cursor = iterator(); cursor.hasNext(); ) {
            if (doomed.test(cursor.next())) {
                cursor.remove();
                changed = true;
            }
        }
        return changed;
    }
}
