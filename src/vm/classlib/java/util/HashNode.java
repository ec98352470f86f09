package java.util;

/** An entry in the chain of a hash bucket. */
class HashNode<K, V> extends AbstractEntry<K, V> {
    final int hash;
    final K key;
    V value;
    HashNode<K, V> next;

    HashNode(int hash, K key, V value) {
        this.hash = hash;
        this.key = key;
        this.value = value;
    }

    public final K getKey() {
        return key;
    }

    public final V getValue() {
        return value;
    }

    public V setValue(V replacement) {
        V old = value;
        value = replacement;
        return old;
    }
}
