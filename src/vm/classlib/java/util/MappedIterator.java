package java.util;

/** An iterator that converts the elements of another, and removes through it. */
abstract class MappedIterator<S, E> implements Iterator<E> {
    private final Iterator<? extends S> source;

    MappedIterator(Iterator<? extends S> source) {
        this.source = source;
    }

    static <K, V> Iterator<K> keys(Iterator<Map.Entry<K, V>> entries) {
        return new MappedIterator<Map.Entry<K, V>, K>(entries) {
            K convert(Map.Entry<K, V> entry) {
                return entry.getKey();
            }
        };
    }

    static <K, V> Iterator<V> values(Iterator<Map.Entry<K, V>> entries) {
        return new MappedIterator<Map.Entry<K, V>, V>(entries) {
            V convert(Map.Entry<K, V> entry) {
                return entry.getValue();
            }
        };
    }

    abstract E convert(S element);

    public boolean hasNext() {
        return source.hasNext();
    }

    public E next() {
        return convert(source.next());
    }

    public void remove() {
        source.remove();
    }
}
