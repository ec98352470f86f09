package java.util;

/** The keys of a {@link TreeRange} as a set, which cannot add. {@link TreeSet} is the kind that can. */
class TreeKeys<E> extends AbstractSet<E> implements NavigableSet<E> {
    TreeRange<E, Object> range;

    @SuppressWarnings("unchecked")
    TreeKeys(NavigableMap<E, ?> range) {
        this.range = (TreeRange<E, Object>) range;
    }

    /** Makes a set of the same kind as this one over another range. */
    NavigableSet<E> over(NavigableMap<E, Object> other) {
        return new TreeKeys<>(other);
    }

    public int size() {
        return range.size();
    }

    public boolean isEmpty() {
        return range.isEmpty();
    }

    public boolean contains(Object element) {
        return range.containsKey(element);
    }

    public boolean remove(Object element) {
        return range.removeKey(element);
    }

    public void clear() {
        range.clear();
    }

    public Iterator<E> iterator() {
        return range.keyIterator();
    }

    public Iterator<E> descendingIterator() {
        return descendingSet().iterator();
    }

    public Comparator<? super E> comparator() {
        return range.comparator();
    }

    public E first() {
        return range.firstKey();
    }

    public E last() {
        return range.lastKey();
    }

    public E lower(E element) {
        return range.lowerKey(element);
    }

    public E floor(E element) {
        return range.floorKey(element);
    }

    public E ceiling(E element) {
        return range.ceilingKey(element);
    }

    public E higher(E element) {
        return range.higherKey(element);
    }

    public E pollFirst() {
        return range.isEmpty() ? null : range.pollFirstEntry().getKey();
    }

    public E pollLast() {
        return range.isEmpty() ? null : range.pollLastEntry().getKey();
    }

    public NavigableSet<E> descendingSet() {
        return over(range.descendingMap());
    }

    public NavigableSet<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
        return over(range.subMap(from, fromInclusive, to, toInclusive));
    }

    public NavigableSet<E> headSet(E to, boolean inclusive) {
        return over(range.headMap(to, inclusive));
    }

    public NavigableSet<E> tailSet(E from, boolean inclusive) {
        return over(range.tailMap(from, inclusive));
    }

    public SortedSet<E> subSet(E from, E to) {
        return subSet(from, true, to, false);
    }

    public SortedSet<E> headSet(E to) {
        return headSet(to, false);
    }

    public SortedSet<E> tailSet(E from) {
        return tailSet(from, true);
    }
}
