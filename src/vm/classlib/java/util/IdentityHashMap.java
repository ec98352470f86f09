package java.util;

import java.io.Serializable;

/** A map that compares keys and values with {@code ==}. It is a {@link HashMap} whose keys are wrapped. */
@SuppressWarnings("unchecked")
public class IdentityHashMap<K, V> extends AbstractMap<K, V> implements Map<K, V>, Serializable, Cloneable {
    private HashMap<Identity, V> table = new HashMap<>();

    public IdentityHashMap() {}

    public IdentityHashMap(int expectedSize) {
        if (expectedSize < 0) {
            throw new IllegalArgumentException("expectedMaxSize is negative: " + expectedSize);
        }
    }

    public IdentityHashMap(Map<? extends K, ? extends V> source) {
        putAll(source);
    }

    public int size() {
        return table.size;
    }

    public boolean containsKey(Object key) {
        return table.containsKey(new Identity(key));
    }

    public boolean containsValue(Object value) {
        for (V candidate : table.values()) {
            if (candidate == value) {
                return true;
            }
        }
        return false;
    }

    boolean holds(Object key, Object value) {
        return get(key) == value && containsKey(key);
    }

    public V get(Object key) {
        return table.get(new Identity(key));
    }

    public V put(K key, V value) {
        return table.put(new Identity(key), value);
    }

    public V remove(Object key) {
        return table.remove(new Identity(key));
    }

    boolean removeKey(Object key) {
        return table.removeKey(new Identity(key));
    }

    public void clear() {
        table.clear();
    }

    public boolean equals(Object other) {
        return other instanceof Map && entrySet().equals(((Map<?, ?>) other).entrySet());
    }

    public Object clone() {
        IdentityHashMap<K, V> copy = (IdentityHashMap<K, V>) shallowCopy();
        copy.table = new HashMap<>(table);
        return copy;
    }

    public Set<Entry<K, V>> entrySet() {
        return new EntryView<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                return new MappedIterator<Entry<Identity, V>, Entry<K, V>>(table.entryIterator()) {
                    Entry<K, V> convert(Entry<Identity, V> stored) {
                        return new Unwrapped<>(stored);
                    }
                };
            }
        };
    }

    private static final class Identity {
        final Object key;

        Identity(Object key) {
            this.key = key;
        }

        public boolean equals(Object other) {
            return other instanceof Identity && ((Identity) other).key == key;
        }

        public int hashCode() {
            return System.identityHashCode(key);
        }
    }

    private static final class Unwrapped<K, V> extends AbstractEntry<K, V> {
        private final Entry<Identity, V> stored;

        Unwrapped(Entry<Identity, V> stored) {
            this.stored = stored;
        }

        public K getKey() {
            return (K) stored.getKey().key;
        }

        public V getValue() {
            return stored.getValue();
        }

        public V setValue(V replacement) {
            return stored.setValue(replacement);
        }

        public boolean equals(Object other) {
            return other instanceof Entry
                    && ((Entry<?, ?>) other).getKey() == getKey()
                    && ((Entry<?, ?>) other).getValue() == getValue();
        }

        public int hashCode() {
            return System.identityHashCode(getKey()) ^ System.identityHashCode(getValue());
        }
    }
}
