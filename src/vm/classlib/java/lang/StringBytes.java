package java.lang;

/**
 * Operations on the representation that strings and builders share. A coder is also the shift from an index to a byte
 * offset: LATIN1 has one byte a char, and UTF16 has two, the low one first.
 */
final class StringBytes {
    static final byte LATIN1 = 0;
    static final byte UTF16 = 1;

    private StringBytes() {}

    static char get(byte[] bytes, byte coder, int index) {
        if (coder == LATIN1) {
            return (char) (bytes[index] & 0xff);
        }
        return (char) (bytes[2 * index] & 0xff | bytes[2 * index + 1] << 8);
    }

    static void put(byte[] bytes, byte coder, int index, char c) {
        if (coder == LATIN1) {
            bytes[index] = (byte) c;
        } else {
            bytes[2 * index] = (byte) c;
            bytes[2 * index + 1] = (byte) (c >> 8);
        }
    }

    static byte coderOf(char c) {
        return c <= 0xff ? LATIN1 : UTF16;
    }

    static byte[] allocate(long length, byte coder) {
        if (length << coder > Integer.MAX_VALUE) {
            throw new OutOfMemoryError("Required length exceeds implementation limit");
        }
        return new byte[(int) length << coder];
    }

    /** Copies chars, all of which must fit the target's coder. */
    static void copy(byte[] source, byte sourceCoder, int from, byte[] target, byte targetCoder, int to, int length) {
        if (sourceCoder == targetCoder) {
            System.arraycopy(source, from << sourceCoder, target, to << sourceCoder, length << sourceCoder);
            return;
        }
        for (int i = 0; i < length; i++) {
            put(target, targetCoder, to + i, get(source, sourceCoder, from + i));
        }
    }

    static void copyToChars(byte[] source, byte coder, int start, int end, char[] target, int offset) {
        for (int i = start; i < end; i++) {
            target[offset + i - start] = get(source, coder, i);
        }
    }

    /** Makes a string of a range, in the narrowest coder that holds it. */
    static String slice(byte[] source, byte coder, int start, int end) {
        byte narrowest = coder == LATIN1 ? LATIN1 : narrowestCoder(source, start, end);
        byte[] bytes = new byte[(end - start) << narrowest];
        copy(source, coder, start, bytes, narrowest, 0, end - start);
        return new String(bytes, narrowest);
    }

    private static byte narrowestCoder(byte[] utf16, int start, int end) {
        for (int i = start; i < end; i++) {
            if (utf16[2 * i + 1] != 0) {
                return UTF16;
            }
        }
        return LATIN1;
    }

    static boolean isAscii(byte[] bytes, int start, int end) {
        for (int i = start; i < end; i++) {
            if (bytes[i] < 0) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether the text occurs at an index. The caller has checked that there is room for it. */
    static boolean occursAt(byte[] bytes, byte coder, int index, String text) {
        if (coder == text.coder) {
            byte[] wanted = text.value;
            int offset = index << coder;
            for (int i = 0; i < wanted.length; i++) {
                if (bytes[offset + i] != wanted[i]) {
                    return false;
                }
            }
            return true;
        }
        for (int i = 0; i < text.length(); i++) {
            if (get(bytes, coder, index + i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    static int indexOf(byte[] bytes, byte coder, int length, String text, int from) {
        int start = Math.max(from, 0);
        if (text.isEmpty()) {
            return Math.min(start, length);
        }
        char first = text.charAt(0);
        int last = length - text.length();
        for (int i = start; i <= last; i++) {
            if (get(bytes, coder, i) == first && occursAt(bytes, coder, i, text)) {
                return i;
            }
        }
        return -1;
    }

    static int lastIndexOf(byte[] bytes, byte coder, int length, String text, int from) {
        for (int i = Math.min(from, length - text.length()); i >= 0; i--) {
            if (occursAt(bytes, coder, i, text)) {
                return i;
            }
        }
        return -1;
    }

    static void checkIndex(int index, int length) {
        if (index < 0 || index >= length) {
            throw new StringIndexOutOfBoundsException("index " + index + ", length " + length);
        }
    }

    static void checkRange(int begin, int end, int length) {
        if (begin < 0 || begin > end || end > length) {
            throw new StringIndexOutOfBoundsException(describeRange("begin", begin, end, length));
        }
    }

    static String describeRange(String startWord, int start, int end, int length) {
        return startWord + " " + start + ", end " + end + ", length " + length;
    }

    static void checkCount(int offset, int count, int length) {
        if (offset < 0 || count < 0 || count > length - offset) {
            throw new StringIndexOutOfBoundsException("offset " + offset + ", count " + count + ", length " + length);
        }
    }
}
