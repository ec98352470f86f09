package java.lang.ref;

/** A reference that joins its queue when its referent is unreachable, but is not cleared: the referent is revived. */
class FinalReference<T> extends Reference<T> {
    FinalReference(T referent, ReferenceQueue<? super T> queue) {
        super(referent, queue);
    }
}
