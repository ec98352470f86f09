package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A synchronized map without null keys or values. {@link ModuloTable} holds the entries. */
public class Hashtable<K, V> extends Dictionary<K, V> implements Map<K, V>, Cloneable, Serializable {
    private static final int USUAL_BUCKETS = 11;

    private ModuloTable<K, V> source;

    public Hashtable() {
        this(USUAL_BUCKETS);
    }

    public Hashtable(int capacity) {
        this(capacity, HashMap.USUAL_LOAD);
    }

    public Hashtable(int capacity, float loadFactor) {
        source = new ModuloTable<>(capacity, loadFactor);
    }

    public Hashtable(Map<? extends K, ? extends V> others) {
        this(Math.max(USUAL_BUCKETS, 2 * others.size()));
        putAll(others);
    }

    public synchronized int size() {
        return source.size();
    }

    public synchronized boolean isEmpty() {
        return source.isEmpty();
    }

    public synchronized boolean containsKey(Object key) {
        return source.containsKey(key);
    }

    public synchronized boolean contains(Object value) {
        return source.containsValue(Objects.requireNonNull(value));
    }

    public boolean containsValue(Object value) {
        return contains(value);
    }

    public synchronized V get(Object key) {
        return source.get(key);
    }

    public synchronized V getOrDefault(Object key, V fallback) {
        return source.getOrDefault(key, fallback);
    }

    public synchronized V put(K key, V value) {
        return source.put(key, value);
    }

    public synchronized V putIfAbsent(K key, V value) {
        return source.putIfAbsent(key, Objects.requireNonNull(value));
    }

    public synchronized void putAll(Map<? extends K, ? extends V> others) {
        for (Map.Entry<? extends K, ? extends V> entry : others.entrySet()) {
            put(entry.getKey(), entry.getValue());
        }
    }

    public synchronized V remove(Object key) {
        return source.remove(key);
    }

    public synchronized boolean remove(Object key, Object expected) {
        return source.remove(key, Objects.requireNonNull(expected));
    }

    public synchronized V replace(K key, V value) {
        return source.replace(key, Objects.requireNonNull(value));
    }

    public synchronized boolean replace(K key, V expected, V value) {
        return source.replace(key, Objects.requireNonNull(expected), Objects.requireNonNull(value));
    }

    public synchronized void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        source.replaceAll(function);
    }

    public synchronized V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        return source.computeIfAbsent(key, function);
    }

    public synchronized V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return source.computeIfPresent(key, function);
    }

    public synchronized V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return source.compute(key, function);
    }

    public synchronized V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        return source.merge(key, value, function);
    }

    public synchronized void forEach(BiConsumer<? super K, ? super V> action) {
        source.forEach(action);
    }

    public synchronized void clear() {
        source.clear();
    }

    public synchronized Enumeration<K> keys() {
        return Collections.enumerate(MappedIterator.keys(source.cursor(false)));
    }

    public synchronized Enumeration<V> elements() {
        return Collections.enumerate(MappedIterator.values(source.cursor(false)));
    }

    public Set<K> keySet() {
        return new Locked.OfSet<>(source.keySet(), this);
    }

    public Collection<V> values() {
        return new Locked.OfCollection<>(source.values(), this);
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new Locked.OfSet<>(source.entrySet(), this);
    }

    public synchronized boolean equals(Object other) {
        return other == this || source.equals(other);
    }

    public synchronized int hashCode() {
        return source.hashCode();
    }

    public synchronized String toString() {
        return AbstractMap.describe(this);
    }

    @SuppressWarnings("unchecked")
    public synchronized Object clone() {
        try {
            Hashtable<K, V> copy = (Hashtable<K, V>) super.clone();
            copy.source = source.copy();
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }
}
