package liveroot.internal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Turns text into bytes. An instance takes its text in pieces, which may be cut in the middle of a surrogate pair. */
public final class TextEncoder {
    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char REPLACEMENT = 0xfffd;

    /** Null stands for UTF-8, which spares a starting program from loading the charsets. */
    private Charset charset;
    private char heldSurrogate;

    public TextEncoder(Charset charset) {
        this.charset = charset;
    }

    public byte[] encode(String piece) {
        String text = heldSurrogate == 0 ? piece : String.valueOf(heldSurrogate).concat(piece);
        heldSurrogate = 0;
        char last = text.isEmpty() ? 0 : text.charAt(text.length() - 1);
        if (last >= Character.MIN_HIGH_SURROGATE && last <= Character.MAX_HIGH_SURROGATE) {
            heldSurrogate = last;
            text = text.substring(0, text.length() - 1);
        }
        return encodeWhole(text);
    }

    /** Encodes what is still held when the text ends. */
    public byte[] finish() {
        String text = heldSurrogate == 0 ? "" : String.valueOf(heldSurrogate);
        heldSurrogate = 0;
        return encodeWhole(text);
    }

    private byte[] encodeWhole(String text) {
        if (charset == null) {
            return text.getBytes();
        }
        byte[] bytes = encodeAll(text, charset);
        if (charset == StandardCharsets.UTF_16 && bytes.length > 0) {
            // The byte order mark is written once.
            charset = StandardCharsets.UTF_16BE;
        }
        return bytes;
    }

    public static byte[] encodeAll(String text, Charset charset) {
        if (charset == StandardCharsets.UTF_8) {
            return text.getBytes();
        }
        if (Charsets.extendsAscii(charset)) {
            return encodeSingleBytes(text, charset == StandardCharsets.US_ASCII ? 0x7f : 0xff);
        }
        boolean marked = charset == StandardCharsets.UTF_16 && !text.isEmpty();
        return encodeUtf16(marked ? BYTE_ORDER_MARK + text : text, charset == StandardCharsets.UTF_16LE ? 1 : 0);
    }

    public static byte[] encodeUtf8(String text) {
        byte[] bytes = new byte[Math.multiplyExact(text.length(), 3)];
        int size = 0;
        int index = 0;
        while (index < text.length()) {
            int codePoint = text.codePointAt(index);
            index += Character.charCount(codePoint);
            if (codePoint < 0x80) {
                bytes[size++] = (byte) codePoint;
            } else if (isLoneSurrogate(codePoint)) {
                bytes[size++] = '?';
            } else {
                int trailing = codePoint < 0x800 ? 1 : 1 + Character.charCount(codePoint);
                bytes[size++] = (byte) (0xff80 >> trailing | codePoint >> 6 * trailing);
                while (trailing-- > 0) {
                    bytes[size++] = (byte) (0x80 | codePoint >> 6 * trailing & 0x3f);
                }
            }
        }
        return Arrays.copyOf(bytes, size);
    }

    private static byte[] encodeSingleBytes(String text, int highest) {
        byte[] bytes = new byte[text.codePointCount(0, text.length())];
        int index = 0;
        for (int i = 0; i < bytes.length; i++) {
            int codePoint = text.codePointAt(index);
            index += Character.charCount(codePoint);
            bytes[i] = (byte) (codePoint <= highest ? codePoint : '?');
        }
        return bytes;
    }

    private static byte[] encodeUtf16(String text, int highByte) {
        byte[] bytes = new byte[Math.multiplyExact(text.length(), 2)];
        for (int i = 0; i < text.length(); i++) {
            boolean lone = isLoneSurrogate(text.codePointAt(i)) && isLoneSurrogate(text.codePointBefore(i + 1));
            char unit = lone ? REPLACEMENT : text.charAt(i);
            bytes[2 * i + highByte] = (byte) (unit >> 8);
            bytes[2 * i + 1 - highByte] = (byte) unit;
        }
        return bytes;
    }

    private static boolean isLoneSurrogate(int codePoint) {
        return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    }
}
