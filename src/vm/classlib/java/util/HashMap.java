package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A hash table of chained buckets. Programs print maps, so the iteration order is OpenJDK 17's, which these rules fix:
 *
 * <ul>
 * <li>The bucket count is a power of two, and doubling it keeps the order within each chain.
 * <li>{@code put} adds at the end of a chain, then grows an overfull table.
 * <li>{@code compute}, {@code computeIfAbsent} and {@code merge} first grow an overfull table, then add at the front.
 * <li>A long chain also doubles a small table.
 * </ul>
 *
 * In a larger table OpenJDK turns a long chain into a tree. Here it stays a chain, and its order may differ.
 */
@SuppressWarnings("unchecked")
public class HashMap<K, V> extends AbstractMap<K, V> implements Map<K, V>, Cloneable, Serializable {
    static final int USUAL_BUCKETS = 16;
    static final float USUAL_LOAD = 0.75f;
    private static final int MOST_BUCKETS = 1 << 30;
    private static final int SMALL_TABLE = 32;
    private static final int LONG_CHAIN = 8;

    private final float loadFactor;

    /** The chains, or null until the first insertion. */
    private HashNode<K, V>[] buckets;

    /** The greatest size that is not overfull. Before there are buckets, it is how many to make (0 for the usual). */
    private int limit;
    int size;
    int modCount;

    public HashMap() {
        loadFactor = USUAL_LOAD;
    }

    public HashMap(int capacity) {
        this(capacity, USUAL_LOAD);
    }

    public HashMap(int capacity, float loadFactor) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
        }
        if (!(loadFactor > 0)) {
            throw new IllegalArgumentException("Illegal load factor: " + loadFactor);
        }
        this.loadFactor = loadFactor;
        limit = bucketsFor(capacity);
    }

    public HashMap(Map<? extends K, ? extends V> source) {
        this();
        insertAll(source, false);
    }

    private static int bucketsFor(int capacity) {
        int count = 1;
        while (count < capacity && count < MOST_BUCKETS) {
            count *= 2;
        }
        return count;
    }

    /** Folds the high half of the hash code into the low half, which picks the bucket. */
    private static int spread(Object key) {
        if (key == null) {
            return 0;
        }
        int code = key.hashCode();
        return code ^ (code >>> 16);
    }

    // LinkedHashMap overrides these to keep its own order.

    HashNode<K, V> createNode(int hash, K key, V value) {
        return new HashNode<>(hash, key, value);
    }

    void onAccess(HashNode<K, V> node) {}

    void onInsert() {}

    void onRemove(HashNode<K, V> node) {}

    /** Returns the node that iteration visits after the given one, or the first of all when given null. */
    HashNode<K, V> nodeAfter(HashNode<K, V> node) {
        if (node != null && node.next != null) {
            return node.next;
        }
        if (size == 0) {
            return null;
        }
        HashNode<K, V>[] table = buckets;
        for (int i = node == null ? 0 : (node.hash & (table.length - 1)) + 1; i < table.length; i++) {
            if (table[i] != null) {
                return table[i];
            }
        }
        return null;
    }

    // The table itself.

    final HashNode<K, V> find(Object key) {
        return find(spread(key), key);
    }

    private HashNode<K, V> find(int hash, Object key) {
        HashNode<K, V>[] table = buckets;
        if (table == null) {
            return null;
        }
        for (HashNode<K, V> node = table[hash & (table.length - 1)]; node != null; node = node.next) {
            if (node.hash == hash && Objects.equals(key, node.key)) {
                return node;
            }
        }
        return null;
    }

    private void append(int hash, K key, V value) {
        if (buckets == null) {
            grow();
        }
        HashNode<K, V> node = createNode(hash, key, value);
        int index = hash & (buckets.length - 1);
        HashNode<K, V> last = buckets[index];
        if (last == null) {
            buckets[index] = node;
        } else {
            while (last.next != null) {
                last = last.next;
            }
            last.next = node;
            growIfLonger(index, LONG_CHAIN);
        }
        modCount++;
        if (++size > limit) {
            grow();
        }
    }

    private void prepend(int hash, K key, V value) {
        HashNode<K, V> node = createNode(hash, key, value);
        int index = hash & (buckets.length - 1);
        node.next = buckets[index];
        buckets[index] = node;
        modCount++;
        size++;
        growIfLonger(index, LONG_CHAIN - 1);
    }

    private void growIfLonger(int index, int allowed) {
        if (buckets.length > SMALL_TABLE) {
            return;
        }
        int length = 0;
        for (HashNode<K, V> node = buckets[index]; node != null; node = node.next) {
            length++;
        }
        if (length > allowed) {
            grow();
        }
    }

    final void unlink(HashNode<K, V> node) {
        int index = node.hash & (buckets.length - 1);
        HashNode<K, V> before = buckets[index];
        if (before == node) {
            buckets[index] = node.next;
        } else {
            while (before.next != node) {
                before = before.next;
            }
            before.next = node.next;
        }
        modCount++;
        size--;
        onRemove(node);
    }

    private void grow() {
        HashNode<K, V>[] old = buckets;
        if (old == null) {
            buckets = new HashNode[limit == 0 ? USUAL_BUCKETS : limit];
            limit = (int) (buckets.length * loadFactor);
        } else if (old.length == MOST_BUCKETS) {
            limit = Integer.MAX_VALUE;
        } else {
            buckets = new HashNode[2 * old.length];
            limit = old.length < USUAL_BUCKETS ? (int) (buckets.length * loadFactor) : (int) (2.0 * limit);
            for (HashNode<K, V> chain : old) {
                redistribute(chain);
            }
        }
    }

    /** Reverses an old chain and pushes its nodes on their new buckets, which restores their order. */
    private void redistribute(HashNode<K, V> chain) {
        HashNode<K, V> reversed = null;
        while (chain != null) {
            HashNode<K, V> node = chain;
            chain = node.next;
            node.next = reversed;
            reversed = node;
        }
        HashNode<K, V>[] table = buckets;
        while (reversed != null) {
            HashNode<K, V> node = reversed;
            reversed = node.next;
            int index = node.hash & (table.length - 1);
            node.next = table[index];
            table[index] = node;
        }
    }

    // Lookup and update.

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean containsKey(Object key) {
        return find(key) != null;
    }

    final boolean holds(Object key, Object value) {
        HashNode<K, V> node = find(key);
        return node != null && Objects.equals(node.value, value);
    }

    public V get(Object key) {
        HashNode<K, V> node = find(key);
        return node == null ? null : node.value;
    }

    public V getOrDefault(Object key, V fallback) {
        HashNode<K, V> node = find(key);
        return node == null ? fallback : node.value;
    }

    public V put(K key, V value) {
        return store(key, value, true);
    }

    public V putIfAbsent(K key, V value) {
        return store(key, value, false);
    }

    private V store(K key, V value, boolean overwrite) {
        int hash = spread(key);
        HashNode<K, V> node = find(hash, key);
        if (node == null) {
            append(hash, key, value);
            onInsert();
            return null;
        }
        return update(node, overwrite || node.value == null ? value : node.value);
    }

    private V update(HashNode<K, V> node, V value) {
        V old = node.value;
        node.value = value;
        onAccess(node);
        return old;
    }

    public void putAll(Map<? extends K, ? extends V> source) {
        insertAll(source, true);
    }

    /** Constructors and {@code clone} do not announce insertions, since the subclass is not ready for them. */
    private void insertAll(Map<? extends K, ? extends V> source, boolean announce) {
        int count = source.size();
        if (buckets == null && count > 0) {
            limit = Math.max(limit, bucketsFor((int) (count / loadFactor + 1)));
        }
        while (buckets != null && count > limit && buckets.length < MOST_BUCKETS) {
            grow();
        }
        for (Entry<? extends K, ? extends V> entry : source.entrySet()) {
            K key = entry.getKey();
            int hash = spread(key);
            HashNode<K, V> node = find(hash, key);
            if (node != null) {
                update(node, entry.getValue());
            } else {
                append(hash, key, entry.getValue());
                if (announce) {
                    onInsert();
                }
            }
        }
    }

    public V replace(K key, V value) {
        HashNode<K, V> node = find(key);
        return node == null ? null : update(node, value);
    }

    public boolean replace(K key, V expected, V value) {
        boolean matches = holds(key, expected);
        if (matches) {
            update(find(key), value);
        }
        return matches;
    }

    public V remove(Object key) {
        HashNode<K, V> node = find(key);
        if (node == null) {
            return null;
        }
        unlink(node);
        return node.value;
    }

    public boolean remove(Object key, Object expected) {
        return holds(key, expected) && removeKey(key);
    }

    final boolean removeKey(Object key) {
        HashNode<K, V> node = find(key);
        if (node != null) {
            unlink(node);
        }
        return node != null;
    }

    public void clear() {
        if (size > 0) {
            Arrays.fill(buckets, null);
        }
        size = 0;
        modCount++;
    }

    // Remapping.

    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        Objects.requireNonNull(function);
        int hash = spread(key);
        HashNode<K, V> node = growAndFind(hash, key);
        if (node != null && node.value != null) {
            onAccess(node);
            return node.value;
        }
        int seenModCount = modCount;
        V value = function.apply(key);
        checkUnchangedSince(seenModCount);
        return value == null ? null : settle(node, hash, key, value, seenModCount);
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        HashNode<K, V> node = find(key);
        if (node == null || node.value == null) {
            return null;
        }
        int seenModCount = modCount;
        return settle(node, node.hash, key, function.apply(key, node.value), seenModCount);
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        int hash = spread(key);
        HashNode<K, V> node = growAndFind(hash, key);
        int seenModCount = modCount;
        return settle(node, hash, key, function.apply(key, node == null ? null : node.value), seenModCount);
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        Objects.requireNonNull(value);
        Objects.requireNonNull(function);
        int hash = spread(key);
        HashNode<K, V> node = growAndFind(hash, key);
        int seenModCount = modCount;
        V merged = node == null || node.value == null ? value : function.apply(node.value, value);
        return settle(node, hash, key, merged, seenModCount);
    }

    private HashNode<K, V> growAndFind(int hash, K key) {
        if (buckets == null || size > limit) {
            grow();
        }
        return find(hash, key);
    }

    /** Stores the result of a remapping function, given the key's node if it had one. Null removes the key. */
    private V settle(HashNode<K, V> node, int hash, K key, V value, int seenModCount) {
        checkUnchangedSince(seenModCount);
        if (node != null && value != null) {
            update(node, value);
        } else if (node != null) {
            unlink(node);
        } else if (value != null) {
            prepend(hash, key, value);
            onInsert();
        }
        return value;
    }

    final void checkUnchangedSince(int seenModCount) {
        if (modCount != seenModCount) {
            throw new ConcurrentModificationException();
        }
    }

    // Views and copies.

    final Iterator<Entry<K, V>> entryIterator() {
        return new HashCursor.Entries<>(this);
    }

    final Iterator<K> keyIterator() {
        return new HashCursor.Keys<>(this);
    }

    final Iterator<V> valueIterator() {
        return new HashCursor.Values<>(this);
    }

    public Set<Entry<K, V>> entrySet() {
        return new EntryView<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                return entryIterator();
            }
        };
    }

    public void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action);
        int seenModCount = modCount;
        for (HashNode<K, V> node = nodeAfter(null); node != null; node = nodeAfter(node)) {
            action.accept(node.key, node.value);
            checkUnchangedSince(seenModCount);
        }
    }

    public Object clone() {
        HashMap<K, V> copy = (HashMap<K, V>) shallowCopy();
        copy.buckets = null;
        copy.limit = 0;
        copy.size = 0;
        copy.insertAll(this, false);
        return copy;
    }
}
