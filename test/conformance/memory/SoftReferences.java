// Guards soft references: they outlast collections while memory is plentiful, a cache of them never fills the heap,
// and all are cleared before an OutOfMemoryError, even one for an array that could never have fitted.
// options: -Xmx16m
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;

public class SoftReferences {
    static final int ENTRIES = 300;
    static final int ENTRY_INTS = 50_000;

    static final ReferenceQueue<Object> queue = new ReferenceQueue<>();
    static final int[] held = {7};
    static Reference<int[]> soft;
    static Reference<int[]> weakToSame;

    static void refer() {
        int[] referent = {42};
        soft = new SoftReference<>(referent, queue);
        weakToSame = new WeakReference<>(referent);
    }

    @SuppressWarnings("unchecked")
    static void cache() {
        Reference<int[]>[] cache = new Reference[ENTRIES];
        for (int i = 0; i < ENTRIES; i++) {
            int[] entry = new int[i % 2 == 0 ? ENTRY_INTS : ENTRY_INTS / 4];
            entry[9] = i;
            cache[i] = new SoftReference<>(entry);
        }
        int cleared = 0;
        int wrong = 0;
        for (int i = 0; i < ENTRIES; i++) {
            int[] entry = cache[i].get();
            cleared += entry == null ? 1 : 0;
            wrong += entry != null && entry[9] != i ? 1 : 0;
        }
        System.out.println("most of the cache is gone: " + (cleared > ENTRIES / 2) + ", wrong " + wrong);
    }

    public static void main(String[] args) throws InterruptedException {
        Reference<int[]> softToHeld = new SoftReference<>(held);
        refer();
        System.gc();
        System.out.println("plentiful: " + soft.get()[0] + " " + (weakToSame.get() == soft.get()));
        try {
            Garbage.latest = new byte[100_000_000];
        } catch (OutOfMemoryError e) {
            System.out.println("exhausted: " + soft.get() + " " + weakToSame.get() + " " + softToHeld.get()[0]);
        }
        System.out.println("queued: " + (queue.remove(20_000) == soft));
        cache();
        System.out.println("held: " + softToHeld.get()[0]);
    }
}
