package java.util;

/** The entry set of a map that has fast lookup. A subclass supplies the iterator. */
abstract class EntryView<K, V> extends AbstractSet<Map.Entry<K, V>> {
    private final AbstractMap<K, V> map;

    EntryView(AbstractMap<K, V> map) {
        this.map = map;
    }

    public int size() {
        return map.size();
    }

    public boolean isEmpty() {
        return map.isEmpty();
    }

    public void clear() {
        map.clear();
    }

    public boolean contains(Object element) {
        if (!(element instanceof Map.Entry)) {
            return false;
        }
        Map.Entry<?, ?> entry = (Map.Entry<?, ?>) element;
        return map.holds(entry.getKey(), entry.getValue());
    }

    public boolean remove(Object element) {
        return contains(element) && map.removeKey(((Map.Entry<?, ?>) element).getKey());
    }
}
