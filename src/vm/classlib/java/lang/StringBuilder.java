package java.lang;

import java.io.Serializable;

/** A mutable string, for use by one thread at a time. */
public final class StringBuilder extends AbstractStringBuilder
        implements Serializable, Comparable<StringBuilder>, CharSequence {
    public StringBuilder() {
        super(SPARE_CAPACITY);
    }

    public StringBuilder(int capacity) {
        super(capacity);
    }

    public StringBuilder(String text) {
        super(text.length() + SPARE_CAPACITY);
        addString(text);
    }

    public StringBuilder(CharSequence text) {
        super(text.length() + SPARE_CAPACITY);
        addSequence(text);
    }

    public StringBuilder append(Object value) {
        addString(String.valueOf(value));
        return this;
    }

    public StringBuilder append(String text) {
        addString(text);
        return this;
    }

    public StringBuilder append(StringBuffer text) {
        addSequence(text);
        return this;
    }

    public StringBuilder append(CharSequence text) {
        addSequence(text);
        return this;
    }

    public StringBuilder append(CharSequence text, int start, int end) {
        addRange(text, start, end);
        return this;
    }

    public StringBuilder append(char[] chars) {
        addChars(chars, 0, chars.length);
        return this;
    }

    public StringBuilder append(char[] chars, int offset, int length) {
        addChars(chars, offset, length);
        return this;
    }

    public StringBuilder append(boolean value) {
        addString(String.valueOf(value));
        return this;
    }

    public StringBuilder append(char value) {
        addChar(value);
        return this;
    }

    public StringBuilder append(int value) {
        addInt(value);
        return this;
    }

    public StringBuilder append(long value) {
        addLong(value);
        return this;
    }

    public StringBuilder append(float value) {
        addString(String.valueOf(value));
        return this;
    }

    public StringBuilder append(double value) {
        addString(String.valueOf(value));
        return this;
    }

    public StringBuilder appendCodePoint(int codePoint) {
        addCodePoint(codePoint);
        return this;
    }

    public StringBuilder delete(int start, int end) {
        deleteRange(start, end);
        return this;
    }

    public StringBuilder deleteCharAt(int index) {
        deleteChar(index);
        return this;
    }

    public StringBuilder replace(int start, int end, String text) {
        replaceRange(start, end, text);
        return this;
    }

    public StringBuilder reverse() {
        reverseInPlace();
        return this;
    }

    public StringBuilder repeat(int codePoint, int times) {
        addRepeated(Character.toString(codePoint), times);
        return this;
    }

    public StringBuilder repeat(CharSequence text, int times) {
        addRepeated(String.valueOf(text), times);
        return this;
    }

    public StringBuilder insert(int index, Object value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, String text) {
        insertString(index, text);
        return this;
    }

    public StringBuilder insert(int index, CharSequence text) {
        insertString(index, String.valueOf(text));
        return this;
    }

    public StringBuilder insert(int index, CharSequence text, int start, int end) {
        insertRange(index, text, start, end);
        return this;
    }

    public StringBuilder insert(int index, char[] chars) {
        insertString(index, String.valueOf(chars));
        return this;
    }

    public StringBuilder insert(int index, char[] chars, int offset, int length) {
        insertChars(index, chars, offset, length);
        return this;
    }

    public StringBuilder insert(int index, boolean value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, char value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, int value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, long value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, float value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, double value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    // These two are hot, and inheriting them from a class that is not public would put a bridge method in the way.

    public int length() {
        return count;
    }

    public char charAt(int index) {
        if (coder == StringBytes.LATIN1 && index >= 0 && index < count) {
            return (char) (value[index] & 0xff);
        }
        return super.charAt(index);
    }

    public int compareTo(StringBuilder other) {
        return CharSequence.compare(this, other);
    }

    public String toString() {
        return StringBytes.slice(value, coder, 0, count);
    }
}
