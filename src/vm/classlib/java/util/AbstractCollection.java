package java.util;

import java.util.function.Predicate;

/** Builds a whole collection from {@code iterator} and {@code size}. */
public abstract class AbstractCollection<E> implements Collection<E> {
    protected AbstractCollection() {}

    public abstract Iterator<E> iterator();
    public abstract int size();

    public boolean isEmpty() {
        return size() == 0;
    }

    /** Returns the cursor just after the first equal element that it yields, or null if it yields none. */
    static Iterator<?> seek(Iterator<?> cursor, Object element) {
        while (cursor.hasNext()) {
            if (Objects.equals(element, cursor.next())) {
                return cursor;
            }
        }
        return null;
    }

    static boolean removeFirstMatch(Iterator<?> cursor, Object element) {
        if (seek(cursor, element) == null) {
            return false;
        }
        cursor.remove();
        return true;
    }

    public boolean contains(Object element) {
        return seek(iterator(), element) != null;
    }

    public boolean containsAll(Collection<?> others) {
        for (Object element : others) {
            if (!contains(element)) {
                return false;
            }
        }
        return true;
    }

    public Object[] toArray() {
        return collect();
    }

    /** Gathers what the iterator yields, even if that is not as much as {@code size} promised. */
    final Object[] collect() {
        Object[] array = new Object[size()];
        int count = 0;
        for (E element : this) {
            if (count == array.length) {
                array = Arrays.copyOf(array, 2 * count + 1);
            }
            array[count++] = element;
        }
        return count == array.length ? array : Arrays.copyOf(array, count);
    }

    public <T> T[] toArray(T[] target) {
        Object[] elements = toArray();
        return export(elements, elements.length, target);
    }

    /** Copies elements into the target and marks their end with null, or into a new array if they do not fit. */
    static <T> T[] export(Object[] elements, int count, T[] target) {
        T[] result = target.length < count ? Arrays.<T>newArray(target.getClass(), count) : target;
        System.arraycopy(elements, 0, result, 0, count);
        if (count < result.length) {
            result[count] = null;
        }
        return result;
    }

    public boolean add(E element) {
        throw new UnsupportedOperationException();
    }

    public boolean addAll(Collection<? extends E> others) {
        boolean changed = false;
        for (E element : others) {
            changed |= add(element);
        }
        return changed;
    }

    public boolean remove(Object element) {
        return removeFirstMatch(iterator(), element);
    }

    public boolean removeAll(Collection<?> others) {
        return removeWhere(others::contains);
    }

    public boolean retainAll(Collection<?> others) {
        Objects.requireNonNull(others);
        return removeWhere(element -> !others.contains(element));
    }

    /** Serves the bulk removals. It is apart from {@code removeIf}, which a program's subclass may override. */
    boolean removeWhere(Predicate<? super E> doomed) {
        return Collection.super.removeIf(doomed);
    }

    public void clear() {
        for (Iterator<E> cursor = iterator(); cursor.hasNext(); ) {
            cursor.next();
            cursor.remove();
        }
    }

    public String toString() {
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (E element : this) {
            text.add(element == this ? "(this Collection)" : String.valueOf(element));
        }
        return text.toString();
    }

    /** Makes the field-by-field copy from which the cloneable collections start. */
    Object shallowCopy() {
        try {
            return super.clone();
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }
}
