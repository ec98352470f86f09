package java.util;

import java.io.Serializable;

/** A set held as the keys of a {@link HashMap}, whose iteration order it shares. */
public class HashSet<E> extends AbstractSet<E> implements Set<E>, Cloneable, Serializable {
    private HashMap<E, Boolean> members;

    HashSet(HashMap<E, Boolean> members) {
        this.members = members;
    }

    public HashSet() {
        members = new HashMap<>();
    }

    public HashSet(int capacity) {
        members = new HashMap<>(capacity);
    }

    public HashSet(int capacity, float loadFactor) {
        members = new HashMap<>(capacity, loadFactor);
    }

    public HashSet(Collection<? extends E> source) {
        this(Math.max(HashMap.USUAL_BUCKETS, 1 + (int) (source.size() / HashMap.USUAL_LOAD)));
        addAll(source);
    }

    public int size() {
        return members.size;
    }

    public boolean isEmpty() {
        return members.size == 0;
    }

    public boolean contains(Object element) {
        return members.find(element) != null;
    }

    public boolean add(E element) {
        return members.put(element, Boolean.TRUE) == null;
    }

    public boolean remove(Object element) {
        return members.removeKey(element);
    }

    public void clear() {
        members.clear();
    }

    public Iterator<E> iterator() {
        return members.keyIterator();
    }

    @SuppressWarnings("unchecked")
    public Object clone() {
        HashSet<E> copy = (HashSet<E>) shallowCopy();
        copy.members = (HashMap<E, Boolean>) members.clone();
        return copy;
    }
}
