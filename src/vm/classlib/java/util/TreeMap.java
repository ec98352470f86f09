package java.util;

import java.io.Serializable;

/** A sorted map. {@link AvlTree} holds the entries, and {@link TreeRange} has the operations. */
public class TreeMap<K, V> extends TreeRange<K, V> implements NavigableMap<K, V>, Cloneable, Serializable {
    public TreeMap() {
        super(new AvlTree<>(null));
    }

    public TreeMap(Comparator<? super K> order) {
        super(new AvlTree<>(order));
    }

    public TreeMap(Map<? extends K, ? extends V> source) {
        this();
        putAll(source);
    }

    public TreeMap(SortedMap<K, ? extends V> source) {
        this(source.comparator());
        source.forEach(tree::put);
    }

    @SuppressWarnings("unchecked")
    public Object clone() {
        TreeMap<K, V> copy = (TreeMap<K, V>) shallowCopy();
        copy.tree = new AvlTree<>(tree.order);
        forEach(copy.tree::put);
        return copy;
    }
}
