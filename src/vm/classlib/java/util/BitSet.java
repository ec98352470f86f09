package java.util;

import java.io.Serializable;

/** A growable set of bits. Bit {@code i} is bit {@code i % 64} of word {@code i / 64}; bits past the array are 0. */
public class BitSet implements Cloneable, Serializable {
    private long[] words;

    public BitSet() {
        this(Long.SIZE);
    }

    public BitSet(int bits) {
        if (bits < 0) {
            throw new NegativeArraySizeException("nbits < 0: " + bits);
        }
        words = new long[wordsFor(bits)];
    }

    public static BitSet valueOf(long[] words) {
        BitSet set = new BitSet(0);
        set.words = words;
        set.words = set.toLongArray();
        return set;
    }

    public static BitSet valueOf(byte[] bytes) {
        long[] words = new long[(bytes.length + 7) / 8];
        for (int i = 0; i < bytes.length; i++) {
            words[i / 8] |= (bytes[i] & 0xffL) << (i % 8 * 8);
        }
        return valueOf(words);
    }

    private static int wordsFor(int bits) {
        return (bits + 63) >>> 6;
    }

    private long word(int index) {
        return index < words.length ? words[index] : 0;
    }

    private void reserve(int count) {
        if (count > words.length) {
            words = Arrays.copyOf(words, Math.max(count, 2 * words.length));
        }
    }

    private static int checked(int bit, String name) {
        if (bit < 0) {
            throw new IndexOutOfBoundsException(name + " < 0: " + bit);
        }
        return bit;
    }

    private static void checkRange(int from, int to) {
        if (checked(from, "fromIndex") > checked(to, "toIndex")) {
            throw new IndexOutOfBoundsException("fromIndex: " + from + " > toIndex: " + to);
        }
    }

    public boolean get(int bit) {
        return (word(checked(bit, "bitIndex") >> 6) & 1L << bit) != 0;
    }

    public void set(int bit) {
        int index = checked(bit, "bitIndex") >> 6;
        reserve(index + 1);
        words[index] |= 1L << bit;
    }

    public void clear(int bit) {
        if (get(bit)) {
            words[bit >> 6] ^= 1L << bit;
        }
    }

    public void set(int bit, boolean value) {
        if (value) {
            set(bit);
        } else {
            clear(bit);
        }
    }

    public void flip(int bit) {
        set(bit, !get(bit));
    }

    /** Clears the bits of a range if asked, and then flips them if asked. */
    private void edit(int from, int to, boolean clear, boolean flip) {
        checkRange(from, to);
        if (flip && from < to) {
            reserve(wordsFor(to));
        }
        int end = Math.min(wordsFor(to), words.length);
        for (int index = from >> 6; index < end; index++) {
            long mask = (index == from >> 6 ? -1L << from : -1L) & (index == to >> 6 ? ~(-1L << to) : -1L);
            words[index] = (clear ? words[index] & ~mask : words[index]) ^ (flip ? mask : 0);
        }
    }

    public void set(int from, int to) {
        edit(from, to, true, true);
    }

    public void set(int from, int to, boolean value) {
        edit(from, to, true, value);
    }

    public void clear(int from, int to) {
        edit(from, to, true, false);
    }

    public void flip(int from, int to) {
        edit(from, to, false, true);
    }

    public void clear() {
        Arrays.fill(words, 0);
    }

    public BitSet get(int from, int to) {
        checkRange(from, to);
        BitSet part = new BitSet(Math.max(0, Math.min(to, length()) - from));
        for (int bit = nextSetBit(from); bit >= 0 && bit < to; bit = nextSetBit(bit + 1)) {
            part.set(bit - from);
        }
        return part;
    }

    // A search for a clear bit is a search for a set bit in words that are inverted.

    public int nextSetBit(int from) {
        return next(from, 0);
    }

    public int nextClearBit(int from) {
        return next(from, -1L);
    }

    public int previousSetBit(int from) {
        return previous(Math.min(from, size()), 0);
    }

    public int previousClearBit(int from) {
        return previous(from, -1L);
    }

    private int next(int from, long inversion) {
        int index = checked(from, "fromIndex") >> 6;
        long bits = (word(index) ^ inversion) & -1L << from;
        while (bits == 0) {
            if (index >= words.length) {
                return -1;
            }
            bits = word(++index) ^ inversion;
        }
        return index * 64 + Long.numberOfTrailingZeros(bits);
    }

    private int previous(int from, long inversion) {
        if (from < -1) {
            throw new IndexOutOfBoundsException("fromIndex < -1: " + from);
        }
        long mask = -1L >>> (63 - from % 64);
        for (int index = from >> 6; index >= 0; index--) {
            long bits = (word(index) ^ inversion) & mask;
            if (bits != 0) {
                return index * 64 + 63 - Long.numberOfLeadingZeros(bits);
            }
            mask = -1L;
        }
        return -1;
    }

    public int size() {
        return (int) Math.min(Integer.MAX_VALUE, 64L * words.length);
    }

    public int length() {
        return previousSetBit(size()) + 1;
    }

    public boolean isEmpty() {
        return nextSetBit(0) < 0;
    }

    public int cardinality() {
        int count = 0;
        for (long word : words) {
            count += Long.bitCount(word);
        }
        return count;
    }

    public boolean intersects(BitSet other) {
        for (int i = 0; i < words.length; i++) {
            if ((words[i] & other.word(i)) != 0) {
                return true;
            }
        }
        return false;
    }

    public void and(BitSet other) {
        for (int i = 0; i < words.length; i++) {
            words[i] &= other.word(i);
        }
    }

    public void andNot(BitSet other) {
        for (int i = 0; i < words.length; i++) {
            words[i] &= ~other.word(i);
        }
    }

    public void or(BitSet other) {
        reserve(wordsFor(other.length()));
        for (int i = 0; i < words.length; i++) {
            words[i] |= other.word(i);
        }
    }

    public void xor(BitSet other) {
        reserve(wordsFor(other.length()));
        for (int i = 0; i < words.length; i++) {
            words[i] ^= other.word(i);
        }
    }

    public long[] toLongArray() {
        return Arrays.copyOf(words, wordsFor(length()));
    }

    public byte[] toByteArray() {
        byte[] bytes = new byte[(length() + 7) >>> 3];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (words[i / 8] >>> (i % 8 * 8));
        }
        return bytes;
    }

    public boolean equals(Object other) {
        if (!(other instanceof BitSet)) {
            return false;
        }
        BitSet that = (BitSet) other;
        for (int i = Math.max(words.length, that.words.length) - 1; i >= 0; i--) {
            if (word(i) != that.word(i)) {
                return false;
            }
        }
        return true;
    }

    public int hashCode() {
        long mixed = 1234;
        for (int i = 0; i < words.length; i++) {
            mixed ^= words[i] * (i + 1);
        }
        return Long.hashCode(mixed);
    }

    public Object clone() {
        try {
            BitSet copy = (BitSet) super.clone();
            copy.words = words.clone();
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }

    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (int bit = nextSetBit(0); bit >= 0; bit = nextSetBit(bit + 1)) {
            text.add(String.valueOf(bit));
        }
        return text.toString();
    }
}
