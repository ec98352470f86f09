package java.util;

/**
 * The results of {@code List.of}, {@code Set.of}, {@code Map.of} and their kin: read-only views of private copies,
 * which refuse null even as a query. Sets and maps keep the order given, where OpenJDK's changes from run to run.
 */
@SuppressWarnings("unchecked")
final class Immutable {
    private Immutable() {}

    /** Takes ownership of the array. */
    static <E> List<E> list(Object... elements) {
        for (Object element : elements) {
            Objects.requireNonNull(element);
        }
        return new OfList<>((E[]) elements);
    }

    static <E> List<E> copyOfList(Collection<? extends E> source) {
        return source instanceof OfList ? (List<E>) source : list(source.toArray().clone());
    }

    static <E> Set<E> set(Object... elements) {
        Set<E> members = new LinkedHashSet<>();
        for (Object element : elements) {
            if (!members.add((E) Objects.requireNonNull(element))) {
                throw new IllegalArgumentException("duplicate element: " + element);
            }
        }
        return new OfSet<>(members);
    }

    static <E> Set<E> copyOfSet(Collection<? extends E> source) {
        return source instanceof OfSet ? (Set<E>) source : set(new LinkedHashSet<>(source).toArray());
    }

    static <K, V> Map<K, V> map(Object... keysAndValues) {
        Map<K, V> entries = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            putNew(entries, (K) keysAndValues[i], (V) keysAndValues[i + 1]);
        }
        return new OfMap<>(entries);
    }

    static <K, V> Map<K, V> mapOfEntries(Collection<? extends Map.Entry<? extends K, ? extends V>> source) {
        Map<K, V> entries = new LinkedHashMap<>();
        for (Map.Entry<? extends K, ? extends V> entry : source) {
            putNew(entries, entry.getKey(), entry.getValue());
        }
        return new OfMap<>(entries);
    }

    static <K, V> Map<K, V> copyOfMap(Map<? extends K, ? extends V> source) {
        return source instanceof OfMap ? (Map<K, V>) source : mapOfEntries(source.entrySet());
    }

    private static <K, V> void putNew(Map<K, V> entries, K key, V value) {
        if (entries.put(Objects.requireNonNull(key), Objects.requireNonNull(value)) != null) {
            throw new IllegalArgumentException("duplicate key: " + key);
        }
    }

    private static final class OfList<E> extends ReadOnly.OfIndexedList<E> {
        private final E[] elements;

        OfList(E[] elements) {
            super(new FixedList<>(elements));
            this.elements = elements;
        }

        public int size() {
            return elements.length;
        }

        public Iterator<E> iterator() {
            return new Elements<>(elements);
        }

        /** OpenJDK words the error differently for lists of one or two elements. */
        public E get(int index) {
            int size = elements.length;
            if (index >= 0 && index < size) {
                return elements[index];
            }
            if (size == 1 || size == 2) {
                throw new IndexOutOfBoundsException("Index: " + index + " Size: " + size);
            }
            return list.get(index);
        }

        public boolean contains(Object element) {
            return indexOf(element) >= 0;
        }

        public int indexOf(Object element) {
            return super.indexOf(Objects.requireNonNull(element));
        }

        public int lastIndexOf(Object element) {
            return super.lastIndexOf(Objects.requireNonNull(element));
        }
    }

    private static final class Elements<E> implements Iterator<E> {
        private final E[] elements;
        private int next;

        Elements(E[] elements) {
            this.elements = elements;
        }

        public boolean hasNext() {
            return next < elements.length;
        }

        public E next() {
            if (next >= elements.length) {
                throw new NoSuchElementException();
            }
            return elements[next++];
        }

        public void remove() {
            throw ReadOnly.refusal();
        }
    }

    private static final class OfSet<E> extends ReadOnly.OfSet<E> {
        OfSet(Set<E> members) {
            super(members);
        }

        public boolean contains(Object element) {
            return super.contains(Objects.requireNonNull(element));
        }
    }

    private static final class OfMap<K, V> extends ReadOnly.OfMap<K, V> {
        OfMap(Map<K, V> entries) {
            super(entries);
        }

        public V get(Object key) {
            return super.get(Objects.requireNonNull(key));
        }

        public boolean containsKey(Object key) {
            return get(key) != null;
        }

        public boolean containsValue(Object value) {
            return super.containsValue(Objects.requireNonNull(value));
        }
    }

    static final class Pair<K, V> extends AbstractMap.SimpleImmutableEntry<K, V> {
        Pair(K key, V value) {
            super(Objects.requireNonNull(key), Objects.requireNonNull(value));
        }

        public V setValue(V replacement) {
            throw new UnsupportedOperationException("not supported");
        }
    }
}
