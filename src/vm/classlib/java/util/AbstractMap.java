package java.util;

import java.io.Serializable;

/**
 * Builds a whole map from {@code entrySet}. The views reach the map through the package-private methods, which the
 * library's own maps override to be fast and to stay clear of public methods that a program may have overridden.
 */
public abstract class AbstractMap<K, V> implements Map<K, V> {
    private Set<K> keyView;
    private Collection<V> valueView;

    protected AbstractMap() {}

    public abstract Set<Entry<K, V>> entrySet();

    Iterator<Entry<K, V>> entryIterator() {
        return entrySet().iterator();
    }

    Iterator<K> keyIterator() {
        return MappedIterator.keys(entryIterator());
    }

    Iterator<V> valueIterator() {
        return MappedIterator.values(entryIterator());
    }

    boolean removeKey(Object key) {
        return AbstractCollection.removeFirstMatch(keyIterator(), key);
    }

    boolean holds(Object key, Object value) {
        return Maps.holds(this, key, value);
    }

    public int size() {
        return entrySet().size();
    }

    public boolean isEmpty() {
        return size() == 0;
    }

    public boolean containsKey(Object key) {
        return AbstractCollection.seek(keyIterator(), key) != null;
    }

    public boolean containsValue(Object value) {
        return AbstractCollection.seek(valueIterator(), value) != null;
    }

    public V get(Object key) {
        for (Entry<K, V> entry : entrySet()) {
            if (Objects.equals(key, entry.getKey())) {
                return entry.getValue();
            }
        }
        return null;
    }

    public V put(K key, V value) {
        throw new UnsupportedOperationException();
    }

    public void putAll(Map<? extends K, ? extends V> source) {
        for (Entry<? extends K, ? extends V> entry : source.entrySet()) {
            put(entry.getKey(), entry.getValue());
        }
    }

    public V remove(Object key) {
        for (Iterator<Entry<K, V>> cursor = entryIterator(); cursor.hasNext(); ) {
            Entry<K, V> entry = cursor.next();
            if (Objects.equals(key, entry.getKey())) {
                V old = entry.getValue();
                cursor.remove();
                return old;
            }
        }
        return null;
    }

    public void clear() {
        entrySet().clear();
    }

    public Set<K> keySet() {
        if (keyView == null) {
            keyView = new Keys();
        }
        return keyView;
    }

    public Collection<V> values() {
        if (valueView == null) {
            valueView = new Values();
        }
        return valueView;
    }

    public boolean equals(Object other) {
        if (other == this || !(other instanceof Map) || ((Map<?, ?>) other).size() != size()) {
            return other == this;
        }
        try {
            for (Entry<K, V> entry : entrySet()) {
                if (!Maps.holds((Map<?, ?>) other, entry.getKey(), entry.getValue())) {
                    return false;
                }
            }
            return true;
        } catch (ClassCastException | NullPointerException e) {
            // This map has a key that the other cannot hold.
            return false;
        }
    }

    public int hashCode() {
        int sum = 0;
        for (Entry<K, V> entry : entrySet()) {
            sum += entry.hashCode();
        }
        return sum;
    }

    public String toString() {
        return describe(this);
    }

    static String describe(Map<?, ?> map) {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (Entry<?, ?> entry : map.entrySet()) {
            Object key = entry.getKey();
            Object value = entry.getValue();
            text.add((key == map ? "(this Map)" : key) + "=" + (value == map ? "(this Map)" : value));
        }
        return text.toString();
    }

    protected Object clone() throws CloneNotSupportedException {
        AbstractMap<?, ?> copy = (AbstractMap<?, ?>) super.clone();
        copy.keyView = null;
        copy.valueView = null;
        return copy;
    }

    /** Makes the field-by-field copy from which the cloneable maps start. */
    Object shallowCopy() {
        try {
            AbstractMap<?, ?> copy = (AbstractMap<?, ?>) super.clone();
            copy.keyView = null;
            copy.valueView = null;
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }

    private final class Keys extends AbstractSet<K> {
        public int size() {
            return AbstractMap.this.size();
        }

        public Iterator<K> iterator() {
            return keyIterator();
        }

        public boolean contains(Object key) {
            return containsKey(key);
        }

        public boolean remove(Object key) {
            return removeKey(key);
        }

        public void clear() {
            AbstractMap.this.clear();
        }
    }

    private final class Values extends AbstractCollection<V> {
        public int size() {
            return AbstractMap.this.size();
        }

        public boolean isEmpty() {
            return AbstractMap.this.isEmpty();
        }

        public Iterator<V> iterator() {
            return valueIterator();
        }

        public boolean contains(Object value) {
            return containsValue(value);
        }

        public void clear() {
            AbstractMap.this.clear();
        }
    }

    /** A free-standing entry whose value can change. */
    public static class SimpleEntry<K, V> extends AbstractEntry<K, V> implements Entry<K, V>, Serializable {
        final K key;
        V value;

        public SimpleEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public SimpleEntry(Entry<? extends K, ? extends V> source) {
            this(source.getKey(), source.getValue());
        }

        public K getKey() {
            return key;
        }

        public V getValue() {
            return value;
        }

        public V setValue(V replacement) {
            V old = value;
            value = replacement;
            return old;
        }
    }

    /** A free-standing entry that cannot change. */
    public static class SimpleImmutableEntry<K, V> extends AbstractEntry<K, V> implements Entry<K, V>, Serializable {
        private final K key;
        private final V value;

        public SimpleImmutableEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public SimpleImmutableEntry(Entry<? extends K, ? extends V> source) {
            this(source.getKey(), source.getValue());
        }

        public K getKey() {
            return key;
        }

        public V getValue() {
            return value;
        }

        public V setValue(V replacement) {
            throw new UnsupportedOperationException();
        }
    }
}
