package java.util;

/** Adds the equality and hash code of sets to {@link AbstractCollection}. */
public abstract class AbstractSet<E> extends AbstractCollection<E> implements Set<E> {
    protected AbstractSet() {}

    public boolean equals(Object other) {
        if (other == this) {
            return true;
        }
        try {
            return other instanceof Set && ((Set<?>) other).size() == size() && containsAll((Set<?>) other);
        } catch (ClassCastException | NullPointerException e) {
            // The other set holds something that this one cannot.
            return false;
        }
    }

    public int hashCode() {
        int sum = 0;
        for (E element : this) {
            sum += Objects.hashCode(element);
        }
        return sum;
    }

    /** Walks the smaller of the two collections. */
    public boolean removeAll(Collection<?> others) {
        if (size() <= others.size()) {
            return super.removeAll(others);
        }
        boolean changed = false;
        for (Object element : others) {
            changed |= remove(element);
        }
        return changed;
    }
}
