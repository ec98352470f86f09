package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A map that holds its own monitor around each operation on another map. */
class LockedMap<K, V> implements Map<K, V>, Serializable {
    private final Map<K, V> source;

    LockedMap(Map<K, V> source) {
        this.source = Objects.requireNonNull(source);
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

    public synchronized boolean containsValue(Object value) {
        return source.containsValue(value);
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
        return source.putIfAbsent(key, value);
    }

    public synchronized void putAll(Map<? extends K, ? extends V> others) {
        source.putAll(others);
    }

    public synchronized V remove(Object key) {
        return source.remove(key);
    }

    public synchronized boolean remove(Object key, Object expected) {
        return source.remove(key, expected);
    }

    public synchronized V replace(K key, V value) {
        return source.replace(key, value);
    }

    public synchronized boolean replace(K key, V expected, V value) {
        return source.replace(key, expected, value);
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

    public Set<K> keySet() {
        return new Locked.OfSet<>(source.keySet(), this);
    }

    public Collection<V> values() {
        return new Locked.OfCollection<>(source.values(), this);
    }

    public Set<Entry<K, V>> entrySet() {
        return new Locked.OfSet<>(source.entrySet(), this);
    }

    public synchronized boolean equals(Object other) {
        return other == this || source.equals(other);
    }

    public synchronized int hashCode() {
        return source.hashCode();
    }

    public synchronized String toString() {
        return source.toString();
    }
}
