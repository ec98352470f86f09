package java.util;

import java.io.Serializable;

/** Collections of one element, some number of times. Unlike the read-only views, they allow edits that do nothing. */
final class Repeated {
    private Repeated() {}

    static final class OfList<E> extends AbstractList<E> implements RandomAccess, Serializable {
        private final int count;
        private final E element;

        OfList(int count, E element) {
            this.count = count;
            this.element = element;
        }

        public int size() {
            return count;
        }

        public E get(int index) {
            if (index < 0 || index >= count) {
                throw count == 0 ? new IndexOutOfBoundsException("Index: " + index) : badIndex(index, count);
            }
            return element;
        }

        public void sort(Comparator<? super E> order) {
            if (count > 1) {
                throw ReadOnly.refusal();
            }
        }
    }

    /** The count is 0 or 1. */
    static final class OfSet<E> extends AbstractSet<E> implements Serializable {
        private final List<E> elements;

        OfSet(int count, E element) {
            elements = new OfList<>(count, element);
        }

        public int size() {
            return elements.size();
        }

        public Iterator<E> iterator() {
            return elements.iterator();
        }
    }

    static final class OfMap<K, V> extends AbstractMap<K, V> implements Serializable {
        private final Set<Entry<K, V>> entries;

        OfMap(Set<Entry<K, V>> entries) {
            this.entries = entries;
        }

        public Set<Entry<K, V>> entrySet() {
            return entries;
        }
    }
}
