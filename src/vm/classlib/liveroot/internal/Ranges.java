package liveroot.internal;

/** The bounds check that streams, readers and writers share. */
public final class Ranges {
    private Ranges() {}

    public static void check(int offset, int count, int length) {
        if (offset < 0 || count < 0 || count > length - offset) {
            throw new IndexOutOfBoundsException();
        }
    }
}
