// Guards finalisation: which objects are registered, that each is finalised once, and its place between the clearing
// of weak references and of phantom ones.
// options: -Xmx16m -Xmn1m
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.TreeSet;

@SuppressWarnings("deprecation")
public class Finalizers {
    static final int MANY = 500;
    static final long PATIENCE_MILLIS = 20_000;

    static final Set<String> finalized = new TreeSet<>();
    static int finalizations;
    static volatile Named revived;
    static Object held;
    static Reference<Object> weak;
    static Reference<Object> phantom;

    /** Has no finalizer itself, and runs between Object's constructor and those of the classes that have. */
    static class Plain implements Cloneable {
        String name;
        Object link = new Object();

        Plain(String name) {
            this.name = name;
            if (name.equals("failed late")) {
                throw new IllegalStateException();
            }
        }

        Plain copy(String copyName) throws CloneNotSupportedException {
            Plain copy = (Plain) clone();
            copy.name = copyName;
            return copy;
        }
    }

    static class Named extends Plain {
        Named(String name) {
            super(name);
            link = new Plain("part");
        }

        Named(int divisor) {
            this("failed early " + 1 / divisor);
        }

        protected void finalize() {
            if (name.equals("revived")) {
                revived = this;
            }
            synchronized (finalized) {
                finalized.add(name);
                finalizations++;
                finalized.notifyAll();
            }
            if (name.equals("throws")) {
                throw new IllegalStateException();
            }
        }
    }

    static class Silenced extends Named {
        Silenced(String name) {
            super(name);
        }

        protected void finalize() {}
    }

    static final class Inherits extends Named {
        Inherits() {
            super("inherits");
        }
    }

    /** Collects, waits for so many finalisations, and then gives any others their chance. */
    static void expect(String title, int count) throws InterruptedException {
        System.gc();
        synchronized (finalized) {
            long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
            while (finalizations < count && System.currentTimeMillis() < deadline) {
                finalized.wait(100);
            }
        }
        System.runFinalization();
        synchronized (finalized) {
            System.out.println(title + ": " + finalizations + " " + finalized);
            finalized.clear();
            finalizations = 0;
        }
    }

    static void makeAssorted() throws CloneNotSupportedException {
        held = new Named("held");
        new Inherits();
        new Silenced("silenced");
        new Named("throws");
        new Named("original").copy("clone");
        Named first = new Named("cycle 1");
        Named second = new Named("cycle 2");
        first.link = second;
        second.link = first;
        try {
            new Named("failed late");
        } catch (IllegalStateException e) {
            System.out.println("a constructor failed after Object's");
        }
        try {
            new Named(0);
        } catch (ArithmeticException e) {
            System.out.println("a constructor failed before Object's");
        }
    }

    static void makeWatched(ReferenceQueue<Object> queue) {
        Named watched = new Named("revived");
        weak = new WeakReference<>(watched);
        phantom = new PhantomReference<>(watched, queue);
    }

    static void makeMany() {
        for (int i = 0; i < MANY; i++) {
            new Named("many").link = new byte[i % 7 * 500];
        }
    }

    public static void main(String[] args) throws Exception {
        makeAssorted();
        expect("assorted", 7);

        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        makeWatched(queue);
        expect("watched", 1);
        System.gc();
        System.out.println(weak.get() + " " + queue.remove(10) + " " + ((Plain) revived.link).name);
        revived = null;
        expect("dropped again", 0);
        System.gc();
        System.out.println("phantom: " + (queue.remove(PATIENCE_MILLIS) == phantom));

        makeMany();
        expect("many", MANY);
        held = null;
        expect("released", 1);
    }
}
