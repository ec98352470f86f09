package java.lang;

import static java.lang.StringBytes.LATIN1;
import static java.lang.StringBytes.UTF16;

import java.io.Serializable;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Formatter;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import liveroot.internal.Charsets;
import liveroot.internal.SimplePattern;
import liveroot.internal.TextDecoder;
import liveroot.internal.TextEncoder;

/**
 * An immutable string, laid out as in OpenJDK so that the VM can read either. The coder is LATIN1 whenever every char
 * fits it, so equal strings have equal bytes.
 */
public final class String implements Serializable, Comparable<String>, CharSequence, StringConstants {
    final byte[] value;
    final byte coder;
    private int hash;
    private boolean hashIsZero;

    /** Takes ownership of the array. */
    String(byte[] value, byte coder) {
        this.value = value;
        this.coder = coder;
    }

    public String() {
        this("");
    }

    public String(String original) {
        this(original.value, original.coder);
    }

    public String(StringBuilder builder) {
        this(builder.toString());
    }

    public String(StringBuffer buffer) {
        this(buffer.toString());
    }

    public String(char[] chars) {
        this(chars, 0, chars.length);
    }

    public String(char[] chars, int offset, int count) {
        StringBytes.checkCount(offset, count, chars.length);
        int allBits = 0;
        for (int i = 0; i < count; i++) {
            allBits |= chars[offset + i];
        }
        byte narrowest = StringBytes.coderOf((char) allBits);
        byte[] bytes = new byte[count << narrowest];
        for (int i = 0; i < count; i++) {
            StringBytes.put(bytes, narrowest, i, chars[offset + i]);
        }
        value = bytes;
        coder = narrowest;
    }

    public String(int[] codePoints, int offset, int count) {
        this(fromCodePoints(codePoints, offset, count));
    }

    public String(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    public String(byte[] bytes, int offset, int count) {
        this(bytes, offset, count, Charset.defaultCharset());
    }

    public String(byte[] bytes, String charsetName) throws UnsupportedEncodingException {
        this(bytes, 0, bytes.length, charsetName);
    }

    public String(byte[] bytes, int offset, int count, String charsetName) throws UnsupportedEncodingException {
        this(bytes, offset, count, Charsets.named(charsetName));
    }

    public String(byte[] bytes, Charset charset) {
        this(bytes, 0, bytes.length, charset);
    }

    public String(byte[] bytes, int offset, int count, Charset charset) {
        this(decode(bytes, offset, count, charset));
    }

    private static String fromCodePoints(int[] codePoints, int offset, int count) {
        StringBytes.checkCount(offset, count, codePoints.length);
        StringBuilder text = new StringBuilder(count);
        for (int i = offset; i < offset + count; i++) {
            if (!Character.isValidCodePoint(codePoints[i])) {
                throw new IllegalArgumentException(Integer.toString(codePoints[i]));
            }
            text.appendCodePoint(codePoints[i]);
        }
        return text.toString();
    }

    private static String decode(byte[] bytes, int offset, int count, Charset charset) {
        Objects.requireNonNull(charset);
        StringBytes.checkCount(offset, count, bytes.length);
        if (Charsets.extendsAscii(charset) && StringBytes.isAscii(bytes, offset, offset + count)) {
            return StringBytes.slice(bytes, LATIN1, offset, offset + count);
        }
        StringBuilder text = new StringBuilder(count);
        new TextDecoder(charset).decode(bytes, offset, offset + count, true, text);
        return text.toString();
    }

    // Reading chars and bytes.

    public int length() {
        return value.length >> coder;
    }

    public boolean isEmpty() {
        return value.length == 0;
    }

    public char charAt(int index) {
        byte[] bytes = value;
        if (coder == LATIN1 && index >= 0 && index < bytes.length) {
            return (char) (bytes[index] & 0xff);
        }
        return wideCharAt(index);
    }

    /** A LATIN1 string comes here only with a bad index. HotSpot words the two failures differently. */
    private char wideCharAt(int index) {
        if (coder == LATIN1) {
            throw new StringIndexOutOfBoundsException(index);
        }
        StringBytes.checkIndex(index, length());
        return StringBytes.get(value, UTF16, index);
    }

    public int codePointAt(int index) {
        StringBytes.checkIndex(index, length());
        return Character.codePointAt(this, index);
    }

    public int codePointBefore(int index) {
        if (index < 1 || index > length()) {
            throw new StringIndexOutOfBoundsException(index);
        }
        return Character.codePointBefore(this, index);
    }

    public int codePointCount(int begin, int end) {
        return Character.codePointCount(this, begin, end);
    }

    public int offsetByCodePoints(int index, int codePoints) {
        return Character.offsetByCodePoints(this, index, codePoints);
    }

    public void getChars(int begin, int end, char[] target, int offset) {
        StringBytes.checkRange(begin, end, length());
        StringBytes.checkCount(offset, end - begin, target.length);
        StringBytes.copyToChars(value, coder, begin, end, target, offset);
    }

    public char[] toCharArray() {
        char[] chars = new char[length()];
        StringBytes.copyToChars(value, coder, 0, chars.length, chars, 0);
        return chars;
    }

    public byte[] getBytes() {
        return isAscii() ? value.clone() : TextEncoder.encodeUtf8(this);
    }

    public byte[] getBytes(Charset charset) {
        return TextEncoder.encodeAll(this, Objects.requireNonNull(charset));
    }

    public byte[] getBytes(String charsetName) throws UnsupportedEncodingException {
        return getBytes(Charsets.named(charsetName));
    }

    boolean isAscii() {
        return coder == LATIN1 && StringBytes.isAscii(value, 0, value.length);
    }

    // Comparing.

    public boolean equals(Object other) {
        if (this == other) {
            return true;
        }
        return other instanceof String text && coder == text.coder && Arrays.equals(value, text.value);
    }

    public int hashCode() {
        int known = hash;
        return known != 0 || hashIsZero ? known : computeHash();
    }

    private int computeHash() {
        byte[] bytes = value;
        int sum = 0;
        if (coder == LATIN1) {
            for (int i = 0; i < bytes.length; i++) {
                sum = sum * 31 + (bytes[i] & 0xff);
            }
        } else {
            for (int i = 0; i < bytes.length >> 1; i++) {
                sum = sum * 31 + StringBytes.get(bytes, UTF16, i);
            }
        }
        hash = sum;
        hashIsZero = sum == 0;
        return sum;
    }

    public int compareTo(String other) {
        byte[] mine = value;
        byte[] theirs = other.value;
        if ((coder | other.coder) != LATIN1) {
            return CharSequence.compare(this, other);
        }
        int shared = mine.length < theirs.length ? mine.length : theirs.length;
        for (int i = 0; i < shared; i++) {
            if (mine[i] != theirs[i]) {
                return (mine[i] & 0xff) - (theirs[i] & 0xff);
            }
        }
        return mine.length - theirs.length;
    }

    public int compareToIgnoreCase(String other) {
        int difference = StringCase.compareFolded(this, 0, other, 0, Math.min(length(), other.length()));
        return difference != 0 ? difference : length() - other.length();
    }

    public boolean equalsIgnoreCase(String other) {
        return other != null && other.length() == length() && compareToIgnoreCase(other) == 0;
    }

    public boolean contentEquals(CharSequence other) {
        return other.length() == length() && CharSequence.compare(this, other) == 0;
    }

    public boolean contentEquals(StringBuffer other) {
        return equals(other.toString());
    }

    public boolean regionMatches(int start, String other, int otherStart, int count) {
        return regionMatches(false, start, other, otherStart, count);
    }

    public boolean regionMatches(boolean ignoreCase, int start, String other, int otherStart, int count) {
        if (start < 0 || otherStart < 0 || count > length() - start || count > other.length() - otherStart) {
            return false;
        }
        if (ignoreCase) {
            return StringCase.compareFolded(this, start, other, otherStart, count) == 0;
        }
        for (int i = 0; i < count; i++) {
            if (charAt(start + i) != other.charAt(otherStart + i)) {
                return false;
            }
        }
        return true;
    }

    // Searching.

    public boolean startsWith(String prefix) {
        return startsWith(prefix, 0);
    }

    public boolean startsWith(String prefix, int at) {
        return at >= 0 && at <= length() - prefix.length() && StringBytes.occursAt(value, coder, at, prefix);
    }

    public boolean endsWith(String suffix) {
        return startsWith(suffix, length() - suffix.length());
    }

    public boolean contains(CharSequence text) {
        return indexOf(text.toString()) >= 0;
    }

    public int indexOf(int codePoint) {
        return indexOf(codePoint, 0);
    }

    public int indexOf(int codePoint, int from) {
        if (coder == UTF16) {
            return Character.isValidCodePoint(codePoint) ? indexOf(Character.toString(codePoint), from) : -1;
        }
        byte[] bytes = value;
        for (int i = from < 0 ? 0 : from; i < bytes.length; i++) {
            if ((bytes[i] & 0xff) == codePoint) {
                return i;
            }
        }
        return -1;
    }

    public int indexOf(String text) {
        return indexOf(text, 0);
    }

    public int indexOf(String text, int from) {
        return StringBytes.indexOf(value, coder, length(), text, from);
    }

    public int lastIndexOf(int codePoint) {
        return lastIndexOf(codePoint, length());
    }

    public int lastIndexOf(int codePoint, int from) {
        if (codePoint > Character.MAX_VALUE && codePoint <= Character.MAX_CODE_POINT) {
            return lastIndexOf(Character.toString(codePoint), from);
        }
        for (int i = Math.min(from, length() - 1); i >= 0; i--) {
            if (charAt(i) == codePoint) {
                return i;
            }
        }
        return -1;
    }

    public int lastIndexOf(String text) {
        return lastIndexOf(text, length());
    }

    public int lastIndexOf(String text, int from) {
        return StringBytes.lastIndexOf(value, coder, length(), text, from);
    }

    // Deriving other strings.

    public String substring(int begin) {
        return substring(begin, length());
    }

    public String substring(int begin, int end) {
        StringBytes.checkRange(begin, end, length());
        if (end - begin == length()) {
            return this;
        }
        return begin == end ? "" : StringBytes.slice(value, coder, begin, end);
    }

    public CharSequence subSequence(int begin, int end) {
        return substring(begin, end);
    }

    public String concat(String tail) {
        if (tail.isEmpty()) {
            return this;
        }
        byte widest = (byte) (coder | tail.coder);
        byte[] bytes = StringBytes.allocate((long) length() + tail.length(), widest);
        StringBytes.copy(value, coder, 0, bytes, widest, 0, length());
        StringBytes.copy(tail.value, tail.coder, 0, bytes, widest, length(), tail.length());
        return new String(bytes, widest);
    }

    public String repeat(int times) {
        if (times < 0) {
            throw new IllegalArgumentException("count is negative: " + times);
        }
        if (times == 1) {
            return this;
        }
        if (times == 0 || isEmpty()) {
            return "";
        }
        byte[] bytes = StringBytes.allocate((long) length() * times, coder);
        System.arraycopy(value, 0, bytes, 0, value.length);
        int filled = value.length;
        while (filled < bytes.length) {
            int chunk = Math.min(filled, bytes.length - filled);
            System.arraycopy(bytes, 0, bytes, filled, chunk);
            filled += chunk;
        }
        return new String(bytes, coder);
    }

    public String replace(char old, char replacement) {
        if (old == replacement || indexOf(old) < 0) {
            return this;
        }
        char[] chars = toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] == old) {
                chars[i] = replacement;
            }
        }
        return new String(chars);
    }

    public String replace(CharSequence target, CharSequence replacement) {
        String old = target.toString();
        String inserted = replacement.toString();
        int found = indexOf(old);
        if (found < 0) {
            return this;
        }
        StringBuilder result = new StringBuilder(length());
        int copied = 0;
        while (found >= 0) {
            result.append(this, copied, found).append(inserted);
            copied = found + old.length();
            found = found == length() ? -1 : indexOf(old, Math.max(copied, found + 1));
        }
        return result.append(this, copied, length()).toString();
    }

    public String toLowerCase() {
        return StringCase.toLowerCase(this);
    }

    public String toLowerCase(Locale locale) {
        Objects.requireNonNull(locale);
        return toLowerCase();
    }

    public String toUpperCase() {
        return StringCase.toUpperCase(this);
    }

    public String toUpperCase(Locale locale) {
        Objects.requireNonNull(locale);
        return toUpperCase();
    }

    public String trim() {
        int begin = 0;
        int end = length();
        while (begin < end && charAt(begin) <= ' ') {
            begin++;
        }
        while (begin < end && charAt(end - 1) <= ' ') {
            end--;
        }
        return substring(begin, end);
    }

    public String strip() {
        return stripLeading().stripTrailing();
    }

    public String stripLeading() {
        return substring(leadingWhitespace());
    }

    public String stripTrailing() {
        int end = length();
        while (end > 0 && Character.isWhitespace(charAt(end - 1))) {
            end--;
        }
        return substring(0, end);
    }

    public boolean isBlank() {
        return leadingWhitespace() == length();
    }

    private int leadingWhitespace() {
        int count = 0;
        while (count < length() && Character.isWhitespace(charAt(count))) {
            count++;
        }
        return count;
    }

    public String indent(int amount) {
        return TextBlocks.indent(this, amount);
    }

    public String stripIndent() {
        return TextBlocks.stripIndent(this);
    }

    public String translateEscapes() {
        return TextBlocks.translateEscapes(this);
    }

    public <R> R transform(Function<? super String, ? extends R> function) {
        return function.apply(this);
    }

    public String toString() {
        return this;
    }

    public native String intern();

    // Patterns, of the subset that SimplePattern describes.

    public boolean matches(String regex) {
        return SimplePattern.compile(regex).matches(this);
    }

    public String replaceAll(String regex, String replacement) {
        return SimplePattern.compile(regex).replace(this, replacement, Integer.MAX_VALUE);
    }

    public String replaceFirst(String regex, String replacement) {
        return SimplePattern.compile(regex).replace(this, replacement, 1);
    }

    public String[] split(String regex) {
        return split(regex, 0);
    }

    public String[] split(String regex, int limit) {
        return SimplePattern.compile(regex).split(this, limit);
    }

    // Making strings of other things.

    public static String format(String format, Object... arguments) {
        return new Formatter().format(format, arguments).toString();
    }

    public static String format(Locale locale, String format, Object... arguments) {
        return new Formatter(locale).format(format, arguments).toString();
    }

    public String formatted(Object... arguments) {
        return format(this, arguments);
    }

    public static String join(CharSequence delimiter, CharSequence... parts) {
        String separator = delimiter.toString();
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < parts.length; i++) {
            result.append(i == 0 ? "" : separator).append(parts[i]);
        }
        return result.toString();
    }

    public static String join(CharSequence delimiter, Iterable<? extends CharSequence> parts) {
        String separator = delimiter.toString();
        StringBuilder result = new StringBuilder();
        String before = "";
        for (CharSequence part : parts) {
            result.append(before).append(part);
            before = separator;
        }
        return result.toString();
    }

    public static String valueOf(Object object) {
        return object == null ? "null" : object.toString();
    }

    public static String valueOf(boolean b) {
        return b ? "true" : "false";
    }

    public static String valueOf(char c) {
        byte narrowest = StringBytes.coderOf(c);
        byte[] bytes = new byte[1 << narrowest];
        StringBytes.put(bytes, narrowest, 0, c);
        return new String(bytes, narrowest);
    }

    public static String valueOf(int number) {
        return Integer.toString(number);
    }

    public static String valueOf(long number) {
        return Long.toString(number);
    }

    public static String valueOf(float number) {
        return Float.toString(number);
    }

    public static String valueOf(double number) {
        return Double.toString(number);
    }

    public static String valueOf(char[] chars) {
        return new String(chars);
    }

    public static String valueOf(char[] chars, int offset, int count) {
        return new String(chars, offset, count);
    }

    public static String copyValueOf(char[] chars) {
        return new String(chars);
    }

    public static String copyValueOf(char[] chars, int offset, int count) {
        return new String(chars, offset, count);
    }
}
