package java.util;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/** A hash map whose entries go once their keys are only weakly reachable. Each operation first unlinks such entries. */
@SuppressWarnings("unchecked")
public class WeakHashMap<K, V> extends AbstractMap<K, V> implements Map<K, V> {
    private static final int DEFAULT_CAPACITY = 16;
    private static final int MAXIMUM_CAPACITY = 1 << 30;
    private static final float DEFAULT_LOAD_FACTOR = 0.75f;
    /** Stands for the null key, since a null referent means a dead one. */
    private static final Object NULL_KEY = new Object();

    private final ReferenceQueue<Object> dead = new ReferenceQueue<>();
    private final float loadFactor;
    private Node<K, V>[] buckets;
    private int count;
    private int changes;

    public WeakHashMap() {
        this(DEFAULT_CAPACITY);
    }

    public WeakHashMap(int capacity) {
        this(capacity, DEFAULT_LOAD_FACTOR);
    }

    public WeakHashMap(int capacity, float loadFactor) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal Initial Capacity: " + capacity);
        }
        if (!(loadFactor > 0)) {
            throw new IllegalArgumentException("Illegal Load factor: " + loadFactor);
        }
        int length = 1;
        while (length < capacity && length < MAXIMUM_CAPACITY) {
            length *= 2;
        }
        this.buckets = new Node[length];
        this.loadFactor = loadFactor;
    }

    public WeakHashMap(Map<? extends K, ? extends V> source) {
        this();
        putAll(source);
    }

    public int size() {
        unlinkDead();
        return count;
    }

    public boolean containsKey(Object key) {
        return find(key) != null;
    }

    public V get(Object key) {
        Node<K, V> node = find(key);
        return node == null ? null : node.value;
    }

    public V put(K key, V value) {
        Node<K, V> node = find(key);
        if (node != null) {
            return node.setValue(value);
        }
        if (count >= buckets.length * loadFactor && buckets.length < MAXIMUM_CAPACITY) {
            grow();
        }
        Object stored = key == null ? NULL_KEY : key;
        link(new Node<>(stored, hashOf(stored), value, dead));
        count++;
        changes++;
        return null;
    }

    public V remove(Object key) {
        Node<K, V> node = find(key);
        if (node == null) {
            return null;
        }
        unlink(node);
        changes++;
        return node.value;
    }

    boolean removeKey(Object key) {
        int changesBefore = changes;
        remove(key);
        return changes != changesBefore;
    }

    public void clear() {
        Arrays.fill(buckets, null);
        count = 0;
        changes++;
    }

    public Set<Entry<K, V>> entrySet() {
        return new EntryView<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                unlinkDead();
                return new Cursor();
            }
        };
    }

    private static int hashOf(Object stored) {
        int hash = stored.hashCode();
        return hash ^ (hash >>> 16);
    }

    private Node<K, V> find(Object key) {
        unlinkDead();
        Object stored = key == null ? NULL_KEY : key;
        int hash = hashOf(stored);
        for (Node<K, V> node = buckets[hash & (buckets.length - 1)]; node != null; node = node.following) {
            Object candidate = node.hash == hash ? node.get() : null;
            if (candidate != null && (candidate == stored || stored.equals(candidate))) {
                return node;
            }
        }
        return null;
    }

    private void link(Node<K, V> node) {
        int index = node.hash & (buckets.length - 1);
        node.following = buckets[index];
        buckets[index] = node;
    }

    /** The node may be gone already. It keeps its own link, for any iterator that stands on it. */
    private void unlink(Node<K, V> node) {
        int index = node.hash & (buckets.length - 1);
        Node<K, V> previous = null;
        for (Node<K, V> current = buckets[index]; current != node; current = current.following) {
            if (current == null) {
                return;
            }
            previous = current;
        }
        if (previous == null) {
            buckets[index] = node.following;
        } else {
            previous.following = node.following;
        }
        count--;
    }

    private void unlinkDead() {
        for (Reference<?> reference = dead.poll(); reference != null; reference = dead.poll()) {
            // Threads that only read may share the map, and each of them comes here.
            synchronized (dead) {
                Node<K, V> node = (Node<K, V>) reference;
                unlink(node);
                node.value = null;
            }
        }
    }

    private void grow() {
        Node<K, V>[] old = buckets;
        buckets = new Node[old.length * 2];
        for (Node<K, V> node : old) {
            while (node != null) {
                Node<K, V> following = node.following;
                link(node);
                node = following;
            }
        }
    }

    private static final class Node<K, V> extends WeakReference<Object> implements Entry<K, V> {
        final int hash;
        V value;
        Node<K, V> following;

        Node(Object key, int hash, V value, ReferenceQueue<Object> queue) {
            super(key, queue);
            this.hash = hash;
            this.value = value;
        }

        public K getKey() {
            Object key = get();
            return key == NULL_KEY ? null : (K) key;
        }

        public V getValue() {
            return value;
        }

        public V setValue(V replacement) {
            V old = value;
            value = replacement;
            return old;
        }

        public boolean equals(Object other) {
            return other instanceof Entry
                    && Objects.equals(getKey(), ((Entry<?, ?>) other).getKey())
                    && Objects.equals(value, ((Entry<?, ?>) other).getValue());
        }

        public int hashCode() {
            return Objects.hashCode(getKey()) ^ Objects.hashCode(value);
        }

        public String toString() {
            return getKey() + "=" + value;
        }
    }

    /** Holds on to the keys of the entry that it has promised and of the one that it gave last, so neither can go. */
    private final class Cursor implements Iterator<Entry<K, V>> {
        private int expectedChanges = changes;
        private int bucket = buckets.length;
        /** The last node looked at, which is the promised one while there is a promised key. */
        private Node<K, V> position;
        private Object promisedKey;
        private Node<K, V> given;
        private Object givenKey;

        public boolean hasNext() {
            while (promisedKey == null) {
                position = position == null ? null : position.following;
                while (position == null) {
                    if (bucket == 0) {
                        return false;
                    }
                    position = buckets[--bucket];
                }
                promisedKey = position.get();
            }
            return true;
        }

        public Entry<K, V> next() {
            checkUnchanged();
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            given = position;
            givenKey = promisedKey;
            promisedKey = null;
            return given;
        }

        public void remove() {
            if (givenKey == null) {
                throw new IllegalStateException();
            }
            checkUnchanged();
            unlink(given);
            givenKey = null;
            expectedChanges = ++changes;
        }

        private void checkUnchanged() {
            if (changes != expectedChanges) {
                throw new ConcurrentModificationException();
            }
        }
    }
}
