package java.util;

import java.io.Serializable;

/** A list of fixed size that reads and writes an array: the result of {@link Arrays#asList}. */
class FixedList<E> extends AbstractList<E> implements RandomAccess, Serializable {
    private final E[] elements;

    FixedList(E[] elements) {
        this.elements = Objects.requireNonNull(elements);
    }

    public int size() {
        return elements.length;
    }

    public E get(int index) {
        return elements[index];
    }

    public E set(int index, E element) {
        E old = elements[index];
        elements[index] = element;
        return old;
    }

    public Object[] toArray() {
        return Arrays.copyOf(elements, elements.length, Object[].class);
    }

    public void sort(Comparator<? super E> order) {
        Arrays.sort(elements, order);
    }
}
