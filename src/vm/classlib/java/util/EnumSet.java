package java.util;

import java.io.Serializable;

/** A set of the constants of one enum, held as a bit for each ordinal. Its iterators tolerate changes. */
@SuppressWarnings("unchecked")
public class EnumSet<E extends Enum<E>> extends AbstractSet<E> implements Cloneable, Serializable {
    final Class<E> type;
    final E[] constants;
    private BitSet ordinals = new BitSet();

    private EnumSet(Class<E> type) {
        this.type = type;
        constants = type.getEnumConstants();
        if (constants == null) {
            throw new ClassCastException(type + " not an enum");
        }
    }

    public static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> type) {
        return new EnumSet<>(type);
    }

    public static <E extends Enum<E>> EnumSet<E> allOf(Class<E> type) {
        return complementOf(noneOf(type));
    }

    public static <E extends Enum<E>> EnumSet<E> complementOf(EnumSet<E> source) {
        EnumSet<E> set = source.clone();
        set.ordinals.flip(0, set.constants.length);
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> copyOf(EnumSet<E> source) {
        return source.clone();
    }

    public static <E extends Enum<E>> EnumSet<E> copyOf(Collection<E> source) {
        if (source instanceof EnumSet) {
            return ((EnumSet<E>) source).clone();
        }
        if (source.isEmpty()) {
            throw new IllegalArgumentException("Collection is empty");
        }
        EnumSet<E> set = of(source.iterator().next());
        set.addAll(source);
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> range(E from, E to) {
        if (from.compareTo(to) > 0) {
            throw new IllegalArgumentException(from + " > " + to);
        }
        EnumSet<E> set = of(to);
        set.ordinals.set(from.ordinal(), to.ordinal());
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> of(E e1) {
        return noneOf(e1.getDeclaringClass()).with(e1);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E e1, E e2) {
        return of(e1).with(e2);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E e1, E e2, E e3) {
        return of(e1, e2).with(e3);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E e1, E e2, E e3, E e4) {
        return of(e1, e2, e3).with(e4);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E e1, E e2, E e3, E e4, E e5) {
        return of(e1, e2, e3, e4).with(e5);
    }

    @SafeVarargs
    public static <E extends Enum<E>> EnumSet<E> of(E first, E... rest) {
        EnumSet<E> set = of(first);
        Collections.addAll(set, rest);
        return set;
    }

    private EnumSet<E> with(E element) {
        add(element);
        return this;
    }

    private boolean isConstant(Object element) {
        if (!(element instanceof Enum)) {
            return false;
        }
        int ordinal = ((Enum<?>) element).ordinal();
        return ordinal < constants.length && constants[ordinal] == element;
    }

    public int size() {
        return ordinals.cardinality();
    }

    public boolean contains(Object element) {
        return isConstant(element) && ordinals.get(((E) element).ordinal());
    }

    public boolean add(E element) {
        if (!isConstant(element)) {
            throw new ClassCastException(element.getClass() + " != " + type);
        }
        boolean absent = !ordinals.get(element.ordinal());
        ordinals.set(element.ordinal());
        return absent;
    }

    public boolean remove(Object element) {
        boolean present = contains(element);
        if (present) {
            ordinals.clear(((E) element).ordinal());
        }
        return present;
    }

    public EnumSet<E> clone() {
        EnumSet<E> copy = (EnumSet<E>) shallowCopy();
        copy.ordinals = (BitSet) ordinals.clone();
        return copy;
    }

    public Iterator<E> iterator() {
        return new Iterator<E>() {
            private final BitSet walked = (BitSet) ordinals.clone();
            private int upcoming = walked.nextSetBit(0);
            private int current = -1;

            public boolean hasNext() {
                return upcoming >= 0;
            }

            public E next() {
                if (upcoming < 0) {
                    throw new NoSuchElementException();
                }
                current = upcoming;
                upcoming = walked.nextSetBit(current + 1);
                return constants[current];
            }

            public void remove() {
                if (current < 0) {
                    throw new IllegalStateException();
                }
                ordinals.clear(current);
                current = -1;
            }
        };
    }
}
