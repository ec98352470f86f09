package java.util;

import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The unmodifiable views. Reads go to the source, and every edit throws, even one that would change nothing. */
@SuppressWarnings("unchecked")
final class ReadOnly {
    private ReadOnly() {}

    static UnsupportedOperationException refusal() {
        return new UnsupportedOperationException();
    }

    static class OfIterator<E> implements Iterator<E> {
        private final Iterator<? extends E> source;

        OfIterator(Iterator<? extends E> source) {
            this.source = source;
        }

        public boolean hasNext() {
            return source.hasNext();
        }

        public E next() {
            return source.next();
        }

        public void remove() {
            throw refusal();
        }
    }

    static final class OfListIterator<E> extends OfIterator<E> implements ListIterator<E> {
        private final ListIterator<? extends E> cursor;

        OfListIterator(ListIterator<? extends E> cursor) {
            super(cursor);
            this.cursor = cursor;
        }

        public boolean hasPrevious() {
            return cursor.hasPrevious();
        }

        public E previous() {
            return cursor.previous();
        }

        public int nextIndex() {
            return cursor.nextIndex();
        }

        public int previousIndex() {
            return cursor.previousIndex();
        }

        public void set(E element) {
            throw refusal();
        }

        public void add(E element) {
            throw refusal();
        }
    }

    static class OfCollection<E> extends AbstractCollection<E> implements Serializable {
        final Collection<? extends E> source;

        OfCollection(Collection<? extends E> source) {
            this.source = Objects.requireNonNull(source);
        }

        public int size() {
            return source.size();
        }

        public boolean contains(Object element) {
            return source.contains(element);
        }

        public Iterator<E> iterator() {
            return new OfIterator<>(source.iterator());
        }

        public Object[] toArray() {
            return source.toArray();
        }

        public String toString() {
            return source.toString();
        }

        public boolean addAll(Collection<? extends E> others) {
            throw refusal();
        }

        public boolean remove(Object element) {
            throw refusal();
        }

        public boolean removeIf(Predicate<? super E> doomed) {
            throw refusal();
        }

        boolean removeWhere(Predicate<? super E> doomed) {
            throw refusal();
        }

        public void clear() {
            throw refusal();
        }
    }

    static class OfSet<E> extends OfCollection<E> implements Set<E> {
        OfSet(Set<? extends E> source) {
            super(source);
        }

        public boolean equals(Object other) {
            return other == this || source.equals(other);
        }

        public int hashCode() {
            return source.hashCode();
        }
    }

    static final class OfSortedSet<E> extends OfSet<E> implements SortedSet<E> {
        private final SortedSet<E> sorted;

        OfSortedSet(SortedSet<E> sorted) {
            super(sorted);
            this.sorted = sorted;
        }

        public Comparator<? super E> comparator() {
            return sorted.comparator();
        }

        public E first() {
            return sorted.first();
        }

        public E last() {
            return sorted.last();
        }

        public SortedSet<E> subSet(E from, E to) {
            return new OfSortedSet<>(sorted.subSet(from, to));
        }

        public SortedSet<E> headSet(E to) {
            return new OfSortedSet<>(sorted.headSet(to));
        }

        public SortedSet<E> tailSet(E from) {
            return new OfSortedSet<>(sorted.tailSet(from));
        }
    }

    static class OfList<E> extends OfCollection<E> implements List<E> {
        final List<? extends E> list;

        OfList(List<? extends E> list) {
            super(list);
            this.list = list;
        }

        public E get(int index) {
            return list.get(index);
        }

        public int indexOf(Object element) {
            return list.indexOf(element);
        }

        public int lastIndexOf(Object element) {
            return list.lastIndexOf(element);
        }

        public ListIterator<E> listIterator() {
            return listIterator(0);
        }

        public ListIterator<E> listIterator(int index) {
            return new OfListIterator<>(list.listIterator(index));
        }

        public List<E> subList(int from, int to) {
            return Collections.unmodifiableList(list.subList(from, to));
        }

        public boolean equals(Object other) {
            return other == this || list.equals(other);
        }

        public int hashCode() {
            return list.hashCode();
        }

        public E set(int index, E element) {
            throw refusal();
        }

        public void add(int index, E element) {
            throw refusal();
        }

        public boolean addAll(int index, Collection<? extends E> others) {
            throw refusal();
        }

        public E remove(int index) {
            throw refusal();
        }

        public void replaceAll(UnaryOperator<E> operator) {
            throw refusal();
        }

        public void sort(Comparator<? super E> order) {
            throw refusal();
        }
    }

    static class OfIndexedList<E> extends OfList<E> implements RandomAccess {
        OfIndexedList(List<? extends E> list) {
            super(list);
        }
    }

    /** Hands out copies of the entries, so that {@code setValue} cannot reach the map. */
    private static final class OfEntries<K, V> extends OfSet<Map.Entry<K, V>> {
        OfEntries(Set<Map.Entry<K, V>> source) {
            super(source);
        }

        public Iterator<Map.Entry<K, V>> iterator() {
            return new MappedIterator<Map.Entry<K, V>, Map.Entry<K, V>>(super.iterator()) {
                Map.Entry<K, V> convert(Map.Entry<K, V> entry) {
                    return new AbstractMap.SimpleImmutableEntry<>(entry);
                }
            };
        }

        public Object[] toArray() {
            return collect();
        }
    }

    static class OfMap<K, V> extends AbstractMap<K, V> implements Serializable {
        private final Map<K, V> source;

        OfMap(Map<? extends K, ? extends V> source) {
            this.source = (Map<K, V>) Objects.requireNonNull(source);
        }

        public int size() {
            return source.size();
        }

        public boolean containsKey(Object key) {
            return source.containsKey(key);
        }

        public boolean containsValue(Object value) {
            return source.containsValue(value);
        }

        public V get(Object key) {
            return source.get(key);
        }

        public Set<K> keySet() {
            return new OfSet<>(source.keySet());
        }

        public Collection<V> values() {
            return new OfCollection<>(source.values());
        }

        public Set<Entry<K, V>> entrySet() {
            return new OfEntries<>(source.entrySet());
        }

        public void putAll(Map<? extends K, ? extends V> others) {
            throw refusal();
        }

        public V putIfAbsent(K key, V value) {
            throw refusal();
        }

        public V remove(Object key) {
            throw refusal();
        }

        public boolean remove(Object key, Object expected) {
            throw refusal();
        }

        public V replace(K key, V value) {
            throw refusal();
        }

        public boolean replace(K key, V expected, V value) {
            throw refusal();
        }

        public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
            throw refusal();
        }

        public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
            throw refusal();
        }

        public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
            throw refusal();
        }

        public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
            throw refusal();
        }

        public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
            throw refusal();
        }
    }

    static final class OfSortedMap<K, V> extends OfMap<K, V> implements SortedMap<K, V> {
        private final SortedMap<K, ? extends V> sorted;

        OfSortedMap(SortedMap<K, ? extends V> sorted) {
            super(sorted);
            this.sorted = sorted;
        }

        public Comparator<? super K> comparator() {
            return sorted.comparator();
        }

        public K firstKey() {
            return sorted.firstKey();
        }

        public K lastKey() {
            return sorted.lastKey();
        }

        public SortedMap<K, V> subMap(K from, K to) {
            return new OfSortedMap<>(sorted.subMap(from, to));
        }

        public SortedMap<K, V> headMap(K to) {
            return new OfSortedMap<>(sorted.headMap(to));
        }

        public SortedMap<K, V> tailMap(K from) {
            return new OfSortedMap<>(sorted.tailMap(from));
        }
    }
}
