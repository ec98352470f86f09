package java.util;

/** Algorithms on collections, and the factories of the special-purpose collections and views. */
@SuppressWarnings({"unchecked", "rawtypes"})
public class Collections {
    public static final List EMPTY_LIST = new Repeated.OfList<>(0, null);
    public static final Set EMPTY_SET = new Repeated.OfSet<>(0, null);
    public static final Map EMPTY_MAP = new Repeated.OfMap<>(EMPTY_SET);
    private Collections() {}

    // Reordering. Most of these work on a copy, so that they take linear time on linked lists too.

    static <T> void overwrite(List<T> list, Object[] elements) {
        ListIterator<T> cursor = list.listIterator();
        for (Object element : elements) {
            cursor.next();
            cursor.set((T) element);
        }
    }

    public static <T extends Comparable<? super T>> void sort(List<T> list) {
        list.sort(null);
    }

    public static <T> void sort(List<T> list, Comparator<? super T> order) {
        list.sort(order);
    }

    public static void swap(List<?> list, int i, int j) {
        List<Object> objects = (List<Object>) list;
        Object first = objects.get(i);
        objects.set(i, objects.set(j, first));
    }

    public static void reverse(List<?> list) {
        if (list.size() < 2) {
            return;
        }
        Object[] elements = list.toArray();
        Object[] reversed = new Object[elements.length];
        for (int i = 0; i < elements.length; i++) {
            reversed[elements.length - 1 - i] = elements[i];
        }
        overwrite(list, reversed);
    }

    public static void rotate(List<?> list, int distance) {
        Object[] elements = list.toArray();
        int size = elements.length;
        int shift = size == 0 ? 0 : Math.floorMod(distance, size);
        if (shift != 0) {
            Object[] rotated = new Object[size];
            System.arraycopy(elements, 0, rotated, shift, size - shift);
            System.arraycopy(elements, size - shift, rotated, 0, shift);
            overwrite(list, rotated);
        }
    }

    public static void shuffle(List<?> list) {
        shuffle(list, new Random());
    }

    /** Runs the Fisher-Yates shuffle from the last position down. */
    public static void shuffle(List<?> list, Random random) {
        if (list.size() < 2) {
            return;
        }
        Object[] elements = list.toArray();
        for (int last = elements.length - 1; last > 0; last--) {
            int chosen = random.nextInt(last + 1);
            Object displaced = elements[last];
            elements[last] = elements[chosen];
            elements[chosen] = displaced;
        }
        overwrite(list, elements);
    }

    // Editing.

    public static <T> void fill(List<? super T> list, T value) {
        overwrite(list, nCopies(list.size(), value).toArray());
    }

    public static <T> void copy(List<? super T> target, List<? extends T> source) {
        if (source.size() > target.size()) {
            throw new IndexOutOfBoundsException("Source does not fit in dest");
        }
        overwrite(target, source.toArray());
    }

    public static <T> boolean replaceAll(List<T> list, T old, T replacement) {
        boolean changed = false;
        ListIterator<T> cursor = list.listIterator();
        while (AbstractCollection.seek(cursor, old) != null) {
            cursor.set(replacement);
            changed = true;
        }
        return changed;
    }

    @SafeVarargs
    public static <T> boolean addAll(Collection<? super T> target, T... elements) {
        boolean changed = false;
        for (T element : elements) {
            changed |= target.add(element);
        }
        return changed;
    }

    // Searching.

    public static <T> int binarySearch(List<? extends Comparable<? super T>> list, T key) {
        return binarySearch((List<T>) list, key, null);
    }

    public static <T> int binarySearch(List<? extends T> list, T key, Comparator<? super T> order) {
        List<? extends T> indexed = list instanceof RandomAccess ? list : new ArrayList<>(list);
        int low = 0;
        int high = indexed.size();
        while (low < high) {
            int probe = (low + high - 1) >>> 1;
            int sign = NaturalOrder.compare(order, indexed.get(probe), key);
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

    public static <T extends Object & Comparable<? super T>> T min(Collection<? extends T> elements) {
        return min(elements, null);
    }

    public static <T extends Object & Comparable<? super T>> T max(Collection<? extends T> elements) {
        return max(elements, null);
    }

    public static <T> T min(Collection<? extends T> elements, Comparator<? super T> order) {
        return extreme(elements, order, -1);
    }

    public static <T> T max(Collection<? extends T> elements, Comparator<? super T> order) {
        return extreme(elements, order, 1);
    }

    private static <T> T extreme(Collection<? extends T> elements, Comparator<? super T> order, int wantedSign) {
        Iterator<? extends T> cursor = elements.iterator();
        T best = cursor.next();
        while (cursor.hasNext()) {
            T element = cursor.next();
            if (Integer.signum(NaturalOrder.compare(order, element, best)) == wantedSign) {
                best = element;
            }
        }
        return best;
    }

    public static int frequency(Collection<?> elements, Object wanted) {
        int count = 0;
        Iterator<?> cursor = elements.iterator();
        while (AbstractCollection.seek(cursor, wanted) != null) {
            count++;
        }
        return count;
    }

    public static boolean disjoint(Collection<?> a, Collection<?> b) {
        Collection<?> searched = a instanceof Set ? a : b;
        for (Object element : a instanceof Set ? b : a) {
            if (searched.contains(element)) {
                return false;
            }
        }
        return true;
    }

    public static int indexOfSubList(List<?> list, List<?> run) {
        for (int start = 0; start + run.size() <= list.size(); start++) {
            if (run.equals(list.subList(start, start + run.size()))) {
                return start;
            }
        }
        return -1;
    }

    public static int lastIndexOfSubList(List<?> list, List<?> run) {
        for (int start = list.size() - run.size(); start >= 0; start--) {
            if (run.equals(list.subList(start, start + run.size()))) {
                return start;
            }
        }
        return -1;
    }

    // Orders.

    public static <T> Comparator<T> reverseOrder() {
        return (Comparator<T>) NaturalOrder.DESCENDING;
    }

    public static <T> Comparator<T> reverseOrder(Comparator<T> order) {
        if (order == null || order == NaturalOrder.ASCENDING) {
            return reverseOrder();
        }
        return order instanceof NaturalOrder.Reversed
                ? ((NaturalOrder.Reversed<T>) order).forward
                : new NaturalOrder.Reversed<>(order);
    }

    // Constant collections.

    public static final <T> List<T> emptyList() {
        return EMPTY_LIST;
    }

    public static final <T> Set<T> emptySet() {
        return EMPTY_SET;
    }

    public static final <K, V> Map<K, V> emptyMap() {
        return EMPTY_MAP;
    }

    public static <T> Iterator<T> emptyIterator() {
        return EMPTY_LIST.iterator();
    }

    public static <T> ListIterator<T> emptyListIterator() {
        return EMPTY_LIST.listIterator();
    }

    public static <T> Enumeration<T> emptyEnumeration() {
        return enumeration(EMPTY_LIST);
    }

    public static <T> List<T> singletonList(T element) {
        return nCopies(1, element);
    }

    public static <T> Set<T> singleton(T element) {
        return new Repeated.OfSet<>(1, element);
    }

    public static <K, V> Map<K, V> singletonMap(K key, V value) {
        return new Repeated.OfMap<>(singleton(new AbstractMap.SimpleImmutableEntry<>(key, value)));
    }

    public static <T> List<T> nCopies(int count, T element) {
        if (count < 0) {
            throw new IllegalArgumentException("List length = " + count);
        }
        return new Repeated.OfList<>(count, element);
    }

    // Views.

    public static <T> Collection<T> unmodifiableCollection(Collection<? extends T> source) {
        return new ReadOnly.OfCollection<>(source);
    }

    public static <T> List<T> unmodifiableList(List<? extends T> source) {
        return source instanceof RandomAccess ? new ReadOnly.OfIndexedList<>(source) : new ReadOnly.OfList<>(source);
    }

    public static <T> Set<T> unmodifiableSet(Set<? extends T> source) {
        return new ReadOnly.OfSet<>(source);
    }

    public static <T> SortedSet<T> unmodifiableSortedSet(SortedSet<T> source) {
        return new ReadOnly.OfSortedSet<>(source);
    }

    public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> source) {
        return new ReadOnly.OfMap<>(source);
    }

    public static <K, V> SortedMap<K, V> unmodifiableSortedMap(SortedMap<K, ? extends V> source) {
        return new ReadOnly.OfSortedMap<>(source);
    }

    public static <T> Collection<T> synchronizedCollection(Collection<T> source) {
        return new Locked.OfCollection<>(source, null);
    }

    public static <T> List<T> synchronizedList(List<T> source) {
        return Locked.list(source, null);
    }

    public static <T> Set<T> synchronizedSet(Set<T> source) {
        return new Locked.OfSet<>(source, null);
    }

    public static <K, V> Map<K, V> synchronizedMap(Map<K, V> source) {
        return new LockedMap<>(source);
    }

    public static <E> Set<E> newSetFromMap(Map<E, Boolean> map) {
        if (!map.isEmpty()) {
            throw new IllegalArgumentException("Map is non-empty");
        }
        return new AbstractSet<E>() {
            public int size() {
                return map.size();
            }

            public Iterator<E> iterator() {
                return map.keySet().iterator();
            }

            public boolean contains(Object element) {
                return map.containsKey(element);
            }

            public boolean add(E element) {
                return map.put(element, Boolean.TRUE) == null;
            }

            public boolean remove(Object element) {
                return map.remove(element) != null;
            }
        };
    }

    public static <T> Enumeration<T> enumeration(Collection<T> source) {
        return enumerate(source.iterator());
    }

    static <T> Enumeration<T> enumerate(Iterator<T> cursor) {
        return new Enumeration<T>() {
            public boolean hasMoreElements() {
                return cursor.hasNext();
            }

            public T nextElement() {
                return cursor.next();
            }
        };
    }

    public static <T> ArrayList<T> list(Enumeration<T> source) {
        ArrayList<T> list = new ArrayList<>();
        while (source.hasMoreElements()) {
            list.add(source.nextElement());
        }
        return list;
    }
}
