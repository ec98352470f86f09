package java.lang;

import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A variable with one value for each thread. A thread keeps its values in a small hash table of chains. The variables
 * are held weakly, and the values of dead ones are dropped when a new value joins their chain.
 */
public class ThreadLocal<T> {
    private static final int CHAINS = 16;

    static final class Binding extends WeakReference<ThreadLocal<?>> {
        Object value;
        Binding next;

        Binding(ThreadLocal<?> variable, Object value, Binding next) {
            super(variable);
            this.value = value;
            this.next = next;
        }
    }

    private static int created;

    private final int chain = created++ & (CHAINS - 1);

    public ThreadLocal() {}

    public static <S> ThreadLocal<S> withInitial(Supplier<? extends S> supplier) {
        Objects.requireNonNull(supplier);
        return new ThreadLocal<S>() {
            protected S initialValue() {
                return supplier.get();
            }
        };
    }

    protected T initialValue() {
        return null;
    }

    @SuppressWarnings("unchecked")
    public T get() {
        Binding binding = find();
        if (binding != null) {
            return (T) binding.value;
        }
        T initial = initialValue();
        bind(initial);
        return initial;
    }

    public void set(T value) {
        bind(value);
    }

    public void remove() {
        Binding binding = find();
        if (binding != null) {
            binding.clear();
            Binding[] table = Thread.currentThread().locals;
            table[chain] = withoutDead(table[chain]);
        }
    }

    private Binding find() {
        Binding[] table = Thread.currentThread().locals;
        Binding binding = table == null ? null : table[chain];
        while (binding != null && binding.get() != this) {
            binding = binding.next;
        }
        return binding;
    }

    private void bind(T value) {
        Binding binding = find();
        if (binding != null) {
            binding.value = value;
            return;
        }
        Thread thread = Thread.currentThread();
        if (thread.locals == null) {
            thread.locals = new Binding[CHAINS];
        }
        thread.locals[chain] = new Binding(this, value, withoutDead(thread.locals[chain]));
    }

    private static Binding withoutDead(Binding first) {
        Binding kept = null;
        Binding binding = first;
        while (binding != null) {
            Binding next = binding.next;
            if (binding.get() != null) {
                binding.next = kept;
                kept = binding;
            }
            binding = next;
        }
        return kept;
    }

    /** Builds the table of a new thread from its parent's. */
    @SuppressWarnings("unchecked")
    static Binding[] inherit(Binding[] parent) {
        Binding[] table = new Binding[CHAINS];
        for (int i = 0; i < CHAINS; i++) {
            for (Binding binding = parent[i]; binding != null; binding = binding.next) {
                if (binding.get() instanceof InheritableThreadLocal<?> variable) {
                    Object value = ((InheritableThreadLocal<Object>) variable).childValue(binding.value);
                    table[i] = new Binding(variable, value, table[i]);
                }
            }
        }
        return table;
    }
}
