package java.util;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * The storage of {@link Hashtable}, laid out so that it iterates as OpenJDK's does. A key's bucket is its hash code
 * modulo the bucket count, which grows to twice itself plus one. New and moved nodes go to the front of their chains.
 * Iterators walk from the last bucket to the first, while {@code forEach} and {@code replaceAll} walk the other way.
 */
@SuppressWarnings("unchecked")
final class ModuloTable<K, V> extends AbstractMap<K, V> {
    private final float loadFactor;
    private HashNode<K, V>[] buckets;
    private int size;
    private int modCount;

    ModuloTable(int capacity, float loadFactor) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        }
        if (!(loadFactor > 0)) {
            throw new IllegalArgumentException("Illegal Load: " + loadFactor);
        }
        this.loadFactor = loadFactor;
        buckets = new HashNode[Math.max(1, capacity)];
    }

    private int indexOf(int hash) {
        return (hash & Integer.MAX_VALUE) % buckets.length;
    }

    private HashNode<K, V> find(int hash, Object key) {
        HashNode<K, V> node = buckets[indexOf(hash)];
        while (node != null && !(node.hash == hash && node.key.equals(key))) {
            node = node.next;
        }
        return node;
    }

    private void push(HashNode<K, V> node) {
        int index = indexOf(node.hash);
        node.next = buckets[index];
        buckets[index] = node;
    }

    private void grow() {
        HashNode<K, V>[] old = buckets;
        buckets = new HashNode[2 * old.length + 1];
        for (int i = old.length - 1; i >= 0; i--) {
            HashNode<K, V> rest = old[i];
            while (rest != null) {
                HashNode<K, V> node = rest;
                rest = node.next;
                push(node);
            }
        }
    }

    public int size() {
        return size;
    }

    public boolean containsKey(Object key) {
        return get(key) != null;
    }

    public V get(Object key) {
        HashNode<K, V> node = find(key.hashCode(), key);
        return node == null ? null : node.value;
    }

    public V put(K key, V value) {
        Objects.requireNonNull(value);
        int hash = key.hashCode();
        HashNode<K, V> node = find(hash, key);
        if (node != null) {
            return node.setValue(value);
        }
        if (size >= (int) (buckets.length * loadFactor)) {
            grow();
        }
        push(new HashNode<>(hash, key, value));
        size++;
        modCount++;
        return null;
    }

    public V remove(Object key) {
        HashNode<K, V> node = find(key.hashCode(), key);
        if (node == null) {
            return null;
        }
        int index = indexOf(node.hash);
        HashNode<K, V> before = buckets[index];
        if (before == node) {
            buckets[index] = node.next;
        } else {
            while (before.next != node) {
                before = before.next;
            }
            before.next = node.next;
        }
        size--;
        modCount++;
        return node.value;
    }

    boolean removeKey(Object key) {
        return remove(key) != null;
    }

    public void clear() {
        Arrays.fill(buckets, null);
        size = 0;
        modCount++;
    }

    private void forEachNode(Consumer<HashNode<K, V>> action) {
        int seenModCount = modCount;
        for (HashNode<K, V> chain : buckets) {
            for (HashNode<K, V> node = chain; node != null; node = node.next) {
                action.accept(node);
                checkUnchangedSince(seenModCount);
            }
        }
    }

    public void forEach(BiConsumer<? super K, ? super V> action) {
        forEachNode(node -> action.accept(node.key, node.value));
    }

    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        forEachNode(node -> node.value = Objects.requireNonNull(function.apply(node.key, node.value)));
    }

    ModuloTable<K, V> copy() {
        ModuloTable<K, V> copy = new ModuloTable<>(buckets.length, loadFactor);
        ArrayDeque<HashNode<K, V>> lastFirst = new ArrayDeque<>();
        forEachNode(lastFirst::push);
        for (HashNode<K, V> node : lastFirst) {
            copy.push(new HashNode<>(node.hash, node.key, node.value));
        }
        copy.size = size;
        return copy;
    }

    private void checkUnchangedSince(int seenModCount) {
        if (modCount != seenModCount) {
            throw new ConcurrentModificationException();
        }
    }

    /** Enumerations use a cursor that is not fail-fast. */
    Iterator<Entry<K, V>> cursor(boolean failFast) {
        return new Cursor(failFast);
    }

    public Set<Entry<K, V>> entrySet() {
        return new EntryView<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                return cursor(true);
            }
        };
    }

    private final class Cursor implements Iterator<Entry<K, V>> {
        private final boolean failFast;
        private final HashNode<K, V>[] walked = buckets;
        private int index = walked.length;
        private int seenModCount = modCount;
        private HashNode<K, V> upcoming;
        private HashNode<K, V> current;

        Cursor(boolean failFast) {
            this.failFast = failFast;
        }

        public boolean hasNext() {
            while (upcoming == null && index > 0) {
                upcoming = walked[--index];
            }
            return upcoming != null;
        }

        public Entry<K, V> next() {
            if (failFast) {
                checkUnchangedSince(seenModCount);
            }
            if (!hasNext()) {
                throw size == 0 ? new NoSuchElementException() : new NoSuchElementException("Hashtable Enumerator");
            }
            current = upcoming;
            upcoming = current.next;
            return current;
        }

        public void remove() {
            if (current == null) {
                throw size == 0 ? new IllegalStateException() : new IllegalStateException("Hashtable Enumerator");
            }
            checkUnchangedSince(seenModCount);
            removeKey(current.key);
            current = null;
            seenModCount = modCount;
        }
    }
}
