import java.lang.reflect.Field;
import sun.misc.Unsafe;

/** Accesses that would corrupt the heap, and a few beside them that would not. HotSpot is no oracle for these. */
public class UnsafeLimits {
    Object reference;
    int number;

    public static void main(String[] args) throws Exception {
        Field field = Unsafe.class.getDeclaredField("theUnsafe");
        field.setAccessible(true);
        Unsafe unsafe = (Unsafe) field.get(null);
        UnsafeLimits holder = new UnsafeLimits();
        long reference = unsafe.objectFieldOffset(UnsafeLimits.class.getDeclaredField("reference"));
        long number = unsafe.objectFieldOffset(UnsafeLimits.class.getDeclaredField("number"));
        long base = Unsafe.ARRAY_BYTE_BASE_OFFSET;
        long block = unsafe.allocateMemory(8);
        Attempts.Action[] bad = {
            () -> unsafe.getInt(holder, reference),
            () -> unsafe.putObject(holder, number, holder),
            () -> unsafe.putLong(holder, number, 1),
            () -> unsafe.putInt(holder, 0L, 1),
            () -> unsafe.getLong(new byte[8], base + 1),
            () -> unsafe.getLong(new byte[8], base + (1L << 32)),
            () -> unsafe.putInt(new byte[8], base - 8, 1),
            () -> unsafe.getInt(new Object[2], base),
            () -> unsafe.getObject(new int[2], base),
            () -> unsafe.getObjectVolatile(new Object[2], base + 2),
            () -> unsafe.getObjectVolatile(new Object[2], base + 8),
            () -> unsafe.compareAndSwapInt(holder, reference, 0, 1),
            () -> unsafe.copyMemory(new byte[8], base, new byte[4], base, 8),
            () -> unsafe.getLong(block + 1),
            () -> unsafe.getInt(4096L),
        };
        // Enough good accesses for the natives' callers to be compiled.
        byte[] bytes = new byte[16];
        Object[] objects = new Object[2];
        for (int n = 0; n < 5000; n++) {
            unsafe.putLong(bytes, base + 3, unsafe.getLong(bytes, base + 3) + 1);
            unsafe.putInt(bytes, base + 12, unsafe.getInt(bytes, base + 12) + 1);
            unsafe.compareAndSwapInt(holder, number, n, n + 1);
            unsafe.putObjectVolatile(objects, base + 4, new int[] {n});
            unsafe.putObject(holder, reference, unsafe.getObjectVolatile(objects, base + 4));
            unsafe.putLong(block, n);
        }
        int refused = 0;
        for (Attempts.Action action : bad) {
            try {
                action.run();
            } catch (InternalError expected) {
                refused++;
            } catch (Throwable other) {
                System.out.println(other);
            }
        }
        System.out.println("refused " + refused + " of " + bad.length);
        System.gc();
        int last = ((int[]) holder.reference)[0];
        System.out.println(unsafe.getLong(bytes, base + 3) + " " + holder.number + " " + last
                + " " + unsafe.getLong(block));
    }
}
