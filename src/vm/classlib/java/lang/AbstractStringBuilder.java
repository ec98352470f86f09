package java.lang;

import static java.lang.StringBytes.LATIN1;
import static java.lang.StringBytes.UTF16;

/**
 * The workings of StringBuilder and StringBuffer. The content starts as LATIN1 and widens for good at the first char
 * that needs it. Methods that return the builder are declared in the subclasses, over the final ones here.
 */
abstract class AbstractStringBuilder implements Appendable, CharSequence {
    static final int SPARE_CAPACITY = 16;

    byte[] value;
    byte coder;
    int count;

    AbstractStringBuilder(int capacity) {
        value = new byte[capacity];
    }

    public int length() {
        return count;
    }

    public int capacity() {
        return value.length >> coder;
    }

    public void ensureCapacity(int capacity) {
        if (capacity > count) {
            reserve(capacity - count, coder);
        }
    }

    public void trimToSize() {
        reallocate(count, coder);
    }

    public void setLength(int length) {
        if (length < 0) {
            throw new StringIndexOutOfBoundsException(length);
        }
        ensureCapacity(length);
        for (int i = count; i < length; i++) {
            StringBytes.put(value, coder, i, '\0');
        }
        count = length;
    }

    public char charAt(int index) {
        StringBytes.checkIndex(index, count);
        return StringBytes.get(value, coder, index);
    }

    public void setCharAt(int index, char c) {
        StringBytes.checkIndex(index, count);
        reserve(0, StringBytes.coderOf(c));
        StringBytes.put(value, coder, index, c);
    }

    public int codePointAt(int index) {
        return Character.codePointAt(this, index);
    }

    public int codePointBefore(int index) {
        if (index < 1 || index > count) {
            throw new StringIndexOutOfBoundsException(index);
        }
        return Character.codePointBefore(this, index);
    }

    public int codePointCount(int start, int end) {
        return Character.codePointCount(this, start, end);
    }

    public int offsetByCodePoints(int index, int codePoints) {
        return Character.offsetByCodePoints(this, index, codePoints);
    }

    public void getChars(int start, int end, char[] target, int offset) {
        checkStringRange(start, end, count);
        checkRange(offset, offset + end - start, target.length);
        StringBytes.copyToChars(value, coder, start, end, target, offset);
    }

    public String substring(int start) {
        return substring(start, count);
    }

    public String substring(int start, int end) {
        checkStringRange(start, end, count);
        return StringBytes.slice(value, coder, start, end);
    }

    public CharSequence subSequence(int start, int end) {
        return substring(start, end);
    }

    public int indexOf(String text) {
        return indexOf(text, 0);
    }

    public int indexOf(String text, int from) {
        return StringBytes.indexOf(value, coder, count, text, from);
    }

    public int lastIndexOf(String text) {
        return lastIndexOf(text, Integer.MAX_VALUE);
    }

    public int lastIndexOf(String text, int from) {
        return StringBytes.lastIndexOf(value, coder, count, text, from);
    }

    final void addChar(char c) {
        byte[] bytes = value;
        int end = count;
        if (coder == LATIN1 && c <= 0xff && end < bytes.length) {
            bytes[end] = (byte) c;
            count = end + 1;
        } else {
            addCharSlowly(c);
        }
    }

    private void addCharSlowly(char c) {
        reserve(1, StringBytes.coderOf(c));
        StringBytes.put(value, coder, count++, c);
    }

    final void addString(String nullable) {
        String text = nullable == null ? "null" : nullable;
        byte[] source = text.value;
        byte[] bytes = value;
        int end = count;
        if ((coder | text.coder) == LATIN1 && source.length <= bytes.length - end) {
            System.arraycopy(source, 0, bytes, end, source.length);
            count = end + source.length;
        } else {
            addBytes(source, text.coder, 0, text.length());
        }
    }

    private void addBytes(byte[] source, byte sourceCoder, int start, int length) {
        reserve(length, sourceCoder);
        StringBytes.copy(source, sourceCoder, start, value, coder, count, length);
        count += length;
    }

    final void addInt(int number) {
        if (coder == UTF16) {
            addString(Integer.toString(number));
            return;
        }
        int length = IntegerText.decimalLength(number);
        reserve(length, LATIN1);
        IntegerText.writeDecimal(number, value, count + length);
        count += length;
    }

    final void addLong(long number) {
        if (number == (int) number) {
            addInt((int) number);
        } else {
            addString(Long.toString(number));
        }
    }

    final void addCodePoint(int codePoint) {
        if (codePoint == (char) codePoint) {
            addChar((char) codePoint);
        } else {
            addChars(Character.toChars(codePoint), 0, 2);
        }
    }

    final void addChars(char[] chars, int offset, int length) {
        checkRange(offset, offset + length, chars.length);
        reserve(length, LATIN1);
        for (int i = 0; i < length; i++) {
            addChar(chars[offset + i]);
        }
    }

    final void addSequence(CharSequence text) {
        addRange(text, 0, text == null ? "null".length() : text.length());
    }

    final void addRange(CharSequence nullable, int start, int end) {
        CharSequence text = nullable == null ? "null" : nullable;
        checkRange(start, end, text.length());
        if (text instanceof String string) {
            addBytes(string.value, string.coder, start, end - start);
        } else if (text instanceof StringBuilder builder) {
            addBytes(builder.value, builder.coder, start, end - start);
        } else {
            reserve(end - start, LATIN1);
            for (int i = start; i < end; i++) {
                addChar(text.charAt(i));
            }
        }
    }

    final void addRepeated(String text, int times) {
        addString(text.repeat(times));
    }

    final void insertString(int index, String text) {
        checkOffset(index);
        splice(index, index, text == null ? "null" : text);
    }

    final void insertRange(int index, CharSequence text, int start, int end) {
        checkOffset(index);
        splice(index, index, new StringBuilder().append(text, start, end).toString());
    }

    final void insertChars(int index, char[] chars, int offset, int length) {
        checkOffset(index);
        checkStringRange(offset, offset + length, chars.length);
        splice(index, index, new String(chars, offset, length));
    }

    final void deleteChar(int index) {
        StringBytes.checkIndex(index, count);
        splice(index, index + 1, "");
    }

    final void deleteRange(int start, int end) {
        replaceRange(start, end, "");
    }

    final void replaceRange(int start, int end, String text) {
        int clipped = Math.min(end, count);
        checkStringRange(start, clipped, count);
        splice(start, clipped, text);
    }

    private void splice(int start, int end, String text) {
        int growth = text.length() - (end - start);
        reserve(growth, text.coder);
        StringBytes.copy(value, coder, end, value, coder, end + growth, count - end);
        StringBytes.copy(text.value, text.coder, 0, value, coder, start, text.length());
        count += growth;
    }

    /** Reverses the chars, and then turns each surrogate pair the right way round again. */
    final void reverseInPlace() {
        for (int i = 0; i < count / 2; i++) {
            swap(i, count - 1 - i);
        }
        for (int i = 0; coder == UTF16 && i + 1 < count; i++) {
            if (Character.isSurrogatePair(charAt(i + 1), charAt(i))) {
                swap(i, i + 1);
                i++;
            }
        }
    }

    private void swap(int i, int j) {
        char first = StringBytes.get(value, coder, i);
        StringBytes.put(value, coder, i, StringBytes.get(value, coder, j));
        StringBytes.put(value, coder, j, first);
    }

    /** Makes room for more chars, in a coder at least as wide as the one given. */
    private void reserve(int extra, byte neededCoder) {
        if (extra > (value.length >> coder) - count || neededCoder > coder) {
            grow((long) count + extra, (byte) (coder | neededCoder));
        }
    }

    private void grow(long needed, byte newCoder) {
        long capacity = value.length >> coder;
        if (needed > capacity) {
            capacity = Math.max(needed, Math.min(2 * capacity + 2, Integer.MAX_VALUE >> newCoder));
        }
        reallocate(capacity, newCoder);
    }

    private void reallocate(long capacity, byte newCoder) {
        byte[] bytes = StringBytes.allocate(capacity, newCoder);
        StringBytes.copy(value, coder, 0, bytes, newCoder, 0, count);
        value = bytes;
        coder = newCoder;
    }

    private void checkOffset(int offset) {
        if (offset < 0 || offset > count) {
            throw new StringIndexOutOfBoundsException("offset " + offset + ", length " + count);
        }
    }

    private static void checkRange(int start, int end, int length) {
        if (start < 0 || start > end || end > length) {
            throw new IndexOutOfBoundsException(StringBytes.describeRange("start", start, end, length));
        }
    }

    private static void checkStringRange(int start, int end, int length) {
        if (start < 0 || start > end || end > length) {
            throw new StringIndexOutOfBoundsException(StringBytes.describeRange("start", start, end, length));
        }
    }
}
