package java.util;

import java.io.Serializable;

/** A map from the constants of one enum, held as a set of keys and an array of values indexed by ordinal. */
@SuppressWarnings("unchecked")
public class EnumMap<K extends Enum<K>, V> extends AbstractMap<K, V> implements Serializable, Cloneable {
    private EnumSet<K> keys;
    private Object[] slots;

    public EnumMap(Class<K> type) {
        keys = EnumSet.noneOf(type);
        slots = new Object[keys.constants.length];
    }

    public EnumMap(EnumMap<K, ? extends V> source) {
        this((Map<K, ? extends V>) source);
    }

    public EnumMap(Map<K, ? extends V> source) {
        this(keyType(source));
        putAll(source);
    }

    private static <K extends Enum<K>> Class<K> keyType(Map<K, ?> source) {
        if (source instanceof EnumMap) {
            return ((EnumMap<K, ?>) source).keys.type;
        }
        if (source.isEmpty()) {
            throw new IllegalArgumentException("Specified map is empty");
        }
        return source.keySet().iterator().next().getDeclaringClass();
    }

    public int size() {
        return keys.size();
    }

    public boolean containsKey(Object key) {
        return keys.contains(key);
    }

    public V get(Object key) {
        return keys.contains(key) ? (V) slots[((K) key).ordinal()] : null;
    }

    public V put(K key, V value) {
        keys.add(key);
        return exchange(key, value);
    }

    public V remove(Object key) {
        return keys.remove(key) ? exchange((K) key, null) : null;
    }

    private V exchange(K key, V value) {
        V old = (V) slots[key.ordinal()];
        slots[key.ordinal()] = value;
        return old;
    }

    public EnumMap<K, V> clone() {
        EnumMap<K, V> copy = (EnumMap<K, V>) shallowCopy();
        copy.keys = keys.clone();
        copy.slots = slots.clone();
        return copy;
    }

    public Set<Entry<K, V>> entrySet() {
        return new EntryView<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                return new Cursor();
            }
        };
    }

    public void clear() {
        keys.clear();
        Arrays.fill(slots, null);
    }

    private final class Cursor extends MappedIterator<K, Entry<K, V>> {
        private K current;

        Cursor() {
            super(keys.iterator());
        }

        Entry<K, V> convert(K key) {
            current = key;
            return new AbstractEntry<K, V>() {
                public K getKey() {
                    return key;
                }

                public V getValue() {
                    return (V) slots[key.ordinal()];
                }

                public V setValue(V replacement) {
                    return exchange(key, replacement);
                }
            };
        }

        public void remove() {
            super.remove();
            exchange(current, null);
        }
    }
}
