package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The synchronized views. Each operation holds one lock, which a view shares with the views taken from it. */
final class Locked {
    private Locked() {}

    static class OfCollection<E> implements Collection<E>, Serializable {
        final Collection<E> source;
        final Object lock;

        /** A null lock stands for the view itself. */
        OfCollection(Collection<E> source, Object lock) {
            this.source = Objects.requireNonNull(source);
            this.lock = lock == null ? this : lock;
        }

        public Iterator<E> iterator() {
            return source.iterator();
        }

        public boolean isEmpty() {
            return size() == 0;
        }

        public int size() {
            synchronized (lock) {
                return source.size();
            }
        }

        public boolean contains(Object element) {
            synchronized (lock) {
                return source.contains(element);
            }
        }

        public boolean containsAll(Collection<?> others) {
            synchronized (lock) {
                return source.containsAll(others);
            }
        }

        public Object[] toArray() {
            synchronized (lock) {
                return source.toArray();
            }
        }

        public <T> T[] toArray(T[] target) {
            synchronized (lock) {
                return source.toArray(target);
            }
        }

        public boolean add(E element) {
            synchronized (lock) {
                return source.add(element);
            }
        }

        public boolean addAll(Collection<? extends E> others) {
            synchronized (lock) {
                return source.addAll(others);
            }
        }

        public boolean remove(Object element) {
            synchronized (lock) {
                return source.remove(element);
            }
        }

        public boolean removeAll(Collection<?> others) {
            synchronized (lock) {
                return source.removeAll(others);
            }
        }

        public boolean retainAll(Collection<?> others) {
            synchronized (lock) {
                return source.retainAll(others);
            }
        }

        public boolean removeIf(Predicate<? super E> doomed) {
            synchronized (lock) {
                return source.removeIf(doomed);
            }
        }

        public void clear() {
            synchronized (lock) {
                source.clear();
            }
        }

        public void forEach(Consumer<? super E> action) {
            synchronized (lock) {
                source.forEach(action);
            }
        }

        public String toString() {
            synchronized (lock) {
                return source.toString();
            }
        }
    }

    /** Lists and sets compare by content, which a plain collection does not. */
    private abstract static class ByContent<E> extends OfCollection<E> {
        ByContent(Collection<E> source, Object lock) {
            super(source, lock);
        }

        public boolean equals(Object other) {
            synchronized (lock) {
                return other == this || source.equals(other);
            }
        }

        public int hashCode() {
            synchronized (lock) {
                return source.hashCode();
            }
        }
    }

    static final class OfSet<E> extends ByContent<E> implements Set<E> {
        OfSet(Set<E> source, Object lock) {
            super(source, lock);
        }
    }

    static <E> List<E> list(List<E> list, Object lock) {
        return list instanceof RandomAccess ? new OfIndexedList<>(list, lock) : new OfList<>(list, lock);
    }

    private static class OfList<E> extends ByContent<E> implements List<E> {
        private final List<E> list;

        OfList(List<E> list, Object lock) {
            super(list, lock);
            this.list = list;
        }

        public ListIterator<E> listIterator() {
            return list.listIterator();
        }

        public ListIterator<E> listIterator(int index) {
            return list.listIterator(index);
        }

        public E get(int index) {
            synchronized (lock) {
                return list.get(index);
            }
        }

        public E set(int index, E element) {
            synchronized (lock) {
                return list.set(index, element);
            }
        }

        public void add(int index, E element) {
            synchronized (lock) {
                list.add(index, element);
            }
        }

        public boolean addAll(int index, Collection<? extends E> others) {
            synchronized (lock) {
                return list.addAll(index, others);
            }
        }

        public E remove(int index) {
            synchronized (lock) {
                return list.remove(index);
            }
        }

        public int indexOf(Object element) {
            synchronized (lock) {
                return list.indexOf(element);
            }
        }

        public int lastIndexOf(Object element) {
            synchronized (lock) {
                return list.lastIndexOf(element);
            }
        }

        public List<E> subList(int from, int to) {
            synchronized (lock) {
                return list(list.subList(from, to), lock);
            }
        }

        public void replaceAll(UnaryOperator<E> operator) {
            synchronized (lock) {
                list.replaceAll(operator);
            }
        }

        public void sort(Comparator<? super E> order) {
            synchronized (lock) {
                list.sort(order);
            }
        }
    }

    private static final class OfIndexedList<E> extends OfList<E> implements RandomAccess {
        OfIndexedList(List<E> list, Object lock) {
            super(list, lock);
        }
    }
}
