package java.lang;

import java.io.Serializable;

/** A mutable string whose operations are atomic. */
public final class StringBuffer extends AbstractStringBuilder
        implements Serializable, Comparable<StringBuffer>, CharSequence {
    public StringBuffer() {
        super(SPARE_CAPACITY);
    }

    public StringBuffer(int capacity) {
        super(capacity);
    }

    public StringBuffer(String text) {
        super(text.length() + SPARE_CAPACITY);
        addString(text);
    }

    public StringBuffer(CharSequence text) {
        super(text.length() + SPARE_CAPACITY);
        addSequence(text);
    }

    public synchronized StringBuffer append(Object value) {
        addString(String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer append(String text) {
        addString(text);
        return this;
    }

    public synchronized StringBuffer append(StringBuffer text) {
        addSequence(text);
        return this;
    }

    public synchronized StringBuffer append(CharSequence text) {
        addSequence(text);
        return this;
    }

    public synchronized StringBuffer append(CharSequence text, int start, int end) {
        addRange(text, start, end);
        return this;
    }

    public synchronized StringBuffer append(char[] chars) {
        addChars(chars, 0, chars.length);
        return this;
    }

    public synchronized StringBuffer append(char[] chars, int offset, int length) {
        addChars(chars, offset, length);
        return this;
    }

    public synchronized StringBuffer append(boolean value) {
        addString(String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer append(char value) {
        addChar(value);
        return this;
    }

    public synchronized StringBuffer append(int value) {
        addInt(value);
        return this;
    }

    public synchronized StringBuffer append(long value) {
        addLong(value);
        return this;
    }

    public synchronized StringBuffer append(float value) {
        addString(String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer append(double value) {
        addString(String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer appendCodePoint(int codePoint) {
        addCodePoint(codePoint);
        return this;
    }

    public synchronized StringBuffer delete(int start, int end) {
        deleteRange(start, end);
        return this;
    }

    public synchronized StringBuffer deleteCharAt(int index) {
        deleteChar(index);
        return this;
    }

    public synchronized StringBuffer replace(int start, int end, String text) {
        replaceRange(start, end, text);
        return this;
    }

    public synchronized StringBuffer reverse() {
        reverseInPlace();
        return this;
    }

    public synchronized StringBuffer repeat(int codePoint, int times) {
        addRepeated(Character.toString(codePoint), times);
        return this;
    }

    public synchronized StringBuffer repeat(CharSequence text, int times) {
        addRepeated(String.valueOf(text), times);
        return this;
    }

    public synchronized StringBuffer insert(int index, Object value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, String text) {
        insertString(index, text);
        return this;
    }

    public synchronized StringBuffer insert(int index, CharSequence text) {
        insertString(index, String.valueOf(text));
        return this;
    }

    public synchronized StringBuffer insert(int index, CharSequence text, int start, int end) {
        insertRange(index, text, start, end);
        return this;
    }

    public synchronized StringBuffer insert(int index, char[] chars) {
        insertString(index, String.valueOf(chars));
        return this;
    }

    public synchronized StringBuffer insert(int index, char[] chars, int offset, int length) {
        insertChars(index, chars, offset, length);
        return this;
    }

    public synchronized StringBuffer insert(int index, boolean value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, char value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, int value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, long value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, float value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, double value) {
        insertString(index, String.valueOf(value));
        return this;
    }

    public synchronized int length() {
        return super.length();
    }

    public synchronized char charAt(int index) {
        return super.charAt(index);
    }

    public synchronized void setCharAt(int index, char value) {
        super.setCharAt(index, value);
    }

    public synchronized void setLength(int length) {
        super.setLength(length);
    }

    public synchronized void ensureCapacity(int capacity) {
        super.ensureCapacity(capacity);
    }

    public synchronized void trimToSize() {
        super.trimToSize();
    }

    public synchronized void getChars(int start, int end, char[] target, int offset) {
        super.getChars(start, end, target, offset);
    }

    public synchronized String substring(int start) {
        return super.substring(start);
    }

    public synchronized String substring(int start, int end) {
        return super.substring(start, end);
    }

    public synchronized int indexOf(String text, int from) {
        return super.indexOf(text, from);
    }

    public synchronized int lastIndexOf(String text, int from) {
        return super.lastIndexOf(text, from);
    }

    public synchronized int compareTo(StringBuffer other) {
        return CharSequence.compare(this, other);
    }

    public synchronized String toString() {
        return StringBytes.slice(value, coder, 0, count);
    }
}
