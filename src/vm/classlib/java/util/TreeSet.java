package java.util;

import java.io.Serializable;

/** A sorted set, held as the keys of a tree of its own. */
public class TreeSet<E> extends TreeKeys<E> implements NavigableSet<E>, Cloneable, Serializable {
    TreeSet(NavigableMap<E, Object> range) {
        super(range);
    }

    public TreeSet() {
        super(new TreeMap<>());
    }

    public TreeSet(Comparator<? super E> order) {
        super(new TreeMap<>(order));
    }

    public TreeSet(Collection<? extends E> source) {
        this();
        addAll(source);
    }

    public TreeSet(SortedSet<E> source) {
        this(source.comparator());
        addAll(source);
    }

    NavigableSet<E> over(NavigableMap<E, Object> other) {
        return new TreeSet<>(other);
    }

    public boolean add(E element) {
        return range.put(element, Boolean.TRUE) == null;
    }

    @SuppressWarnings("unchecked")
    public Object clone() {
        TreeSet<E> copy = (TreeSet<E>) shallowCopy();
        copy.range = new TreeMap<>(range);
        return copy;
    }
}
