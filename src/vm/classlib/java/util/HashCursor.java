package java.util;

/** The fail-fast iterators of {@link HashMap} and {@link LinkedHashMap}. */
abstract class HashCursor<K, V> {
    private final HashMap<K, V> map;
    private HashNode<K, V> upcoming;
    private HashNode<K, V> current;
    private int seenModCount;

    HashCursor(HashMap<K, V> map) {
        this.map = map;
        upcoming = map.nodeAfter(null);
        seenModCount = map.modCount;
    }

    public final boolean hasNext() {
        return upcoming != null;
    }

    final HashNode<K, V> advance() {
        map.checkUnchangedSince(seenModCount);
        HashNode<K, V> node = upcoming;
        if (node == null) {
            throw new NoSuchElementException();
        }
        current = node;
        upcoming = map.nodeAfter(node);
        return node;
    }

    public final void remove() {
        if (current == null) {
            throw new IllegalStateException();
        }
        map.checkUnchangedSince(seenModCount);
        map.unlink(current);
        current = null;
        seenModCount = map.modCount;
    }

    static final class Entries<K, V> extends HashCursor<K, V> implements Iterator<Map.Entry<K, V>> {
        Entries(HashMap<K, V> map) {
            super(map);
        }

        public Map.Entry<K, V> next() {
            return advance();
        }
    }

    static final class Keys<K, V> extends HashCursor<K, V> implements Iterator<K> {
        Keys(HashMap<K, V> map) {
            super(map);
        }

        public K next() {
            return advance().key;
        }
    }

    static final class Values<K, V> extends HashCursor<K, V> implements Iterator<V> {
        Values(HashMap<K, V> map) {
            super(map);
        }

        public V next() {
            return advance().value;
        }
    }
}
