package java.lang.ref;

/** A reference that only tells when its referent is gone for good, which is after any finalisation. */
public class PhantomReference<T> extends Reference<T> {
    public PhantomReference(T referent, ReferenceQueue<? super T> queue) {
        super(referent, queue);
    }

    public T get() {
        return null;
    }
}
