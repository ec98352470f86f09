package java.util;

import java.util.AvlTree.Node;

/**
 * The part of an {@link AvlTree} between two optional bounds, read in either direction. {@link TreeMap} is the range
 * without bounds, and its views are the others. The bounds are in the tree's order, whichever way the range reads.
 */
class TreeRange<K, V> extends AbstractMap<K, V> implements NavigableMap<K, V> {
    AvlTree<K, V> tree;
    private final Bound low;
    private final Bound high;
    private final boolean ascending;

    TreeRange(AvlTree<K, V> tree) {
        this(tree, null, null, true);
    }

    private TreeRange(AvlTree<K, V> tree, Bound low, Bound high, boolean ascending) {
        this.tree = tree;
        this.low = low;
        this.high = high;
        this.ascending = ascending;
    }

    private static final class Bound {
        final Object key;
        final boolean inclusive;

        Bound(Object key, boolean inclusive) {
            this.key = key;
            this.inclusive = inclusive;
        }
    }

    // Finding nodes within the bounds.

    /** Tells whether a key lies past one end. With {@code touching}, it may equal even an exclusive bound. */
    private boolean isPast(Object key, boolean up, boolean touching) {
        Bound bound = up ? high : low;
        if (bound == null) {
            return false;
        }
        int sign = tree.compare(key, bound.key);
        return sign == 0 ? !bound.inclusive && !touching : (sign > 0) == up;
    }

    private boolean covers(Object key, boolean touching) {
        return !isPast(key, false, touching) && !isPast(key, true, touching);
    }

    private Node<K, V> unlessPast(Node<K, V> node, boolean up) {
        return node == null || isPast(node.key, up, false) ? null : node;
    }

    private Node<K, V> find(Object key) {
        return covers(key, false) ? tree.find(key) : null;
    }

    /** Returns the node at which a walk in the given direction starts. */
    private Node<K, V> start(boolean up) {
        Bound bound = up ? low : high;
        return unlessPast(bound == null ? tree.extreme(!up) : tree.nearest(bound.key, up, bound.inclusive), up);
    }

    private Node<K, V> nearest(K key, boolean up, boolean inclusive) {
        return isPast(key, !up, false) ? start(up) : unlessPast(tree.nearest(key, up, inclusive), up);
    }

    // The Map operations.

    public int size() {
        if (low == null && high == null) {
            return tree.size;
        }
        int count = 0;
        for (Node<K, V> node = start(true); node != null; node = unlessPast(node.neighbour(true), true)) {
            count++;
        }
        return count;
    }

    public boolean isEmpty() {
        return tree.size == 0 || (low != null || high != null) && start(true) == null;
    }

    public boolean containsKey(Object key) {
        return find(key) != null;
    }

    public V get(Object key) {
        Node<K, V> node = find(key);
        return node == null ? null : node.value;
    }

    public V put(K key, V value) {
        if (!covers(key, false)) {
            throw new IllegalArgumentException("key out of range");
        }
        return tree.put(key, value);
    }

    public V remove(Object key) {
        Node<K, V> node = take(find(key));
        return node == null ? null : node.value;
    }

    boolean removeKey(Object key) {
        return take(find(key)) != null;
    }

    private Node<K, V> take(Node<K, V> node) {
        if (node != null) {
            tree.remove(node);
        }
        return node;
    }

    public void clear() {
        if (low == null && high == null) {
            tree.clear();
            return;
        }
        for (Node<K, V> node = start(true); node != null; node = start(true)) {
            tree.remove(node);
        }
    }

    // Navigation.

    private static <K, V> Entry<K, V> snapshot(Node<K, V> node) {
        return node == null ? null : new SimpleImmutableEntry<>(node);
    }

    private static <K> K keyOf(Entry<K, ?> entry) {
        return entry == null ? null : entry.getKey();
    }

    public Comparator<? super K> comparator() {
        return ascending ? tree.order : Collections.reverseOrder(tree.order);
    }

    public K firstKey() {
        return AbstractQueue.present(start(ascending)).key;
    }

    public K lastKey() {
        return AbstractQueue.present(start(!ascending)).key;
    }

    public Entry<K, V> firstEntry() {
        return snapshot(start(ascending));
    }

    public Entry<K, V> lastEntry() {
        return snapshot(start(!ascending));
    }

    public Entry<K, V> pollFirstEntry() {
        return snapshot(take(start(ascending)));
    }

    public Entry<K, V> pollLastEntry() {
        return snapshot(take(start(!ascending)));
    }

    public Entry<K, V> lowerEntry(K key) {
        return snapshot(nearest(key, !ascending, false));
    }

    public Entry<K, V> floorEntry(K key) {
        return snapshot(nearest(key, !ascending, true));
    }

    public Entry<K, V> ceilingEntry(K key) {
        return snapshot(nearest(key, ascending, true));
    }

    public Entry<K, V> higherEntry(K key) {
        return snapshot(nearest(key, ascending, false));
    }

    public K lowerKey(K key) {
        return keyOf(nearest(key, !ascending, false));
    }

    public K floorKey(K key) {
        return keyOf(nearest(key, !ascending, true));
    }

    public K ceilingKey(K key) {
        return keyOf(nearest(key, ascending, true));
    }

    public K higherKey(K key) {
        return keyOf(nearest(key, ascending, false));
    }

    // Views.

    private Bound boundAt(K key, boolean inclusive, String name) {
        if (!covers(key, !inclusive)) {
            throw new IllegalArgumentException(name + " out of range");
        }
        tree.compare(key, key);
        return new Bound(key, inclusive);
    }

    /** Takes bounds in reading order, where null keeps the bound that this range has. */
    private NavigableMap<K, V> narrow(Bound from, Bound to) {
        Bound newLow = ascending ? from : to;
        Bound newHigh = ascending ? to : from;
        if (from != null && to != null && tree.compare(newLow.key, newHigh.key) > 0) {
            throw new IllegalArgumentException("fromKey > toKey");
        }
        return new TreeRange<>(tree, newLow != null ? newLow : low, newHigh != null ? newHigh : high, ascending);
    }

    public NavigableMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
        return narrow(boundAt(from, fromInclusive, "fromKey"), boundAt(to, toInclusive, "toKey"));
    }

    public NavigableMap<K, V> headMap(K to, boolean inclusive) {
        return narrow(null, boundAt(to, inclusive, "toKey"));
    }

    public NavigableMap<K, V> tailMap(K from, boolean inclusive) {
        return narrow(boundAt(from, inclusive, "fromKey"), null);
    }

    public SortedMap<K, V> subMap(K from, K to) {
        return subMap(from, true, to, false);
    }

    public SortedMap<K, V> headMap(K to) {
        return headMap(to, false);
    }

    public SortedMap<K, V> tailMap(K from) {
        return tailMap(from, true);
    }

    public NavigableMap<K, V> descendingMap() {
        return new TreeRange<>(tree, low, high, !ascending);
    }

    public Set<K> keySet() {
        return navigableKeySet();
    }

    public NavigableSet<K> navigableKeySet() {
        return new TreeKeys<>(this);
    }

    public NavigableSet<K> descendingKeySet() {
        return descendingMap().navigableKeySet();
    }

    Iterator<Entry<K, V>> entryIterator() {
        return new Cursor();
    }

    public Set<Entry<K, V>> entrySet() {
        return new EntryView<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                return entryIterator();
            }
        };
    }

    private final class Cursor implements Iterator<Entry<K, V>> {
        private Node<K, V> upcoming = start(ascending);
        private Node<K, V> current;
        private int seenModCount = tree.modCount;

        public boolean hasNext() {
            return upcoming != null;
        }

        public Entry<K, V> next() {
            AbstractQueue.present(upcoming);
            checkUnchanged();
            current = upcoming;
            upcoming = unlessPast(current.neighbour(ascending), ascending);
            return current;
        }

        public void remove() {
            if (current == null) {
                throw new IllegalStateException();
            }
            checkUnchanged();
            tree.remove(current);
            current = null;
            seenModCount = tree.modCount;
        }

        private void checkUnchanged() {
            if (tree.modCount != seenModCount) {
                throw new ConcurrentModificationException();
            }
        }
    }
}
