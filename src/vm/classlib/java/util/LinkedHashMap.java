package java.util;

/** A hash map that iterates from the eldest entry to the newest, by time of insertion or of last access. */
public class LinkedHashMap<K, V> extends HashMap<K, V> implements Map<K, V> {
    // These have no initialisers, because the copying constructor of HashMap fills them.
    private Link<K, V> eldest;
    private Link<K, V> newest;
    private boolean accessOrder;

    public LinkedHashMap() {}

    public LinkedHashMap(int capacity) {
        super(capacity);
    }

    public LinkedHashMap(int capacity, float loadFactor) {
        super(capacity, loadFactor);
    }

    public LinkedHashMap(int capacity, float loadFactor, boolean accessOrder) {
        super(capacity, loadFactor);
        this.accessOrder = accessOrder;
    }

    public LinkedHashMap(Map<? extends K, ? extends V> source) {
        super(source);
    }

    protected boolean removeEldestEntry(Map.Entry<K, V> entry) {
        return false;
    }

    public V get(Object key) {
        return read(key, null);
    }

    public V getOrDefault(Object key, V fallback) {
        return read(key, fallback);
    }

    private V read(Object key, V fallback) {
        HashNode<K, V> node = find(key);
        if (node == null) {
            return fallback;
        }
        onAccess(node);
        return node.value;
    }

    public void clear() {
        super.clear();
        eldest = null;
        newest = null;
    }

    Object shallowCopy() {
        LinkedHashMap<?, ?> copy = (LinkedHashMap<?, ?>) super.shallowCopy();
        copy.eldest = null;
        copy.newest = null;
        return copy;
    }

    HashNode<K, V> createNode(int hash, K key, V value) {
        Link<K, V> link = new Link<>(hash, key, value);
        makeNewest(link);
        return link;
    }

    HashNode<K, V> nodeAfter(HashNode<K, V> node) {
        return node == null ? eldest : ((Link<K, V>) node).newer;
    }

    void onAccess(HashNode<K, V> node) {
        if (accessOrder && node != newest) {
            onRemove(node);
            makeNewest((Link<K, V>) node);
            modCount++;
        }
    }

    void onInsert() {
        Link<K, V> candidate = eldest;
        if (removeEldestEntry(candidate)) {
            removeKey(candidate.key);
        }
    }

    void onRemove(HashNode<K, V> node) {
        Link<K, V> link = (Link<K, V>) node;
        join(link.older, link.newer);
        link.older = null;
        link.newer = null;
    }

    private void makeNewest(Link<K, V> link) {
        join(newest, link);
        newest = link;
    }

    /** Makes two links neighbours, where null stands for an end of the list. */
    private void join(Link<K, V> older, Link<K, V> newer) {
        if (older == null) {
            eldest = newer;
        } else {
            older.newer = newer;
        }
        if (newer == null) {
            newest = older;
        } else {
            newer.older = older;
        }
    }

    private static final class Link<K, V> extends HashNode<K, V> {
        Link<K, V> older;
        Link<K, V> newer;

        Link(int hash, K key, V value) {
            super(hash, key, value);
        }
    }
}
