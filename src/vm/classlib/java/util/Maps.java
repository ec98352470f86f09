package java.util;

/** The steps that the default methods of {@link Map} and the entry sets share. */
final class Maps {
    private Maps() {}

    static boolean holds(Map<?, ?> map, Object key, Object value) {
        Object found = map.get(key);
        return found == null ? value == null && map.containsKey(key) : Objects.equals(value, found);
    }

    /** Stores the result of a remapping function, where null means that the key goes. */
    static <K, V> V putOrRemove(Map<K, V> map, K key, V value) {
        if (value != null) {
            map.put(key, value);
        } else if (map.containsKey(key)) {
            map.remove(key);
        }
        return value;
    }
}
