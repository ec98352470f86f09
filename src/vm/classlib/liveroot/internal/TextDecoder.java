package liveroot.internal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns bytes into text, a piece at a time. Each malformed sequence becomes one replacement character. */
public final class TextDecoder {
    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char REVERSED_MARK = 0xfffe;
    private static final char REPLACEMENT = 0xfffd;

    /** UTF-16 is replaced by one of the two byte orders once its first unit has been read. */
    private Charset charset;

    public TextDecoder(Charset charset) {
        this.charset = charset;
    }

    /** Returns the index of the first byte left over. Bytes are left over only if they need more that may yet come. */
    public int decode(byte[] bytes, int start, int end, boolean endOfInput, StringBuilder text) {
        int position = start;
        while (position < end) {
            int used = decodeOne(bytes, position, end, text);
            if (used == 0) {
                break;
            }
            position += used;
        }
        if (position < end && endOfInput) {
            text.append(REPLACEMENT);
            return end;
        }
        return position;
    }

    /** Returns the number of bytes used, which is zero if the sequence is cut short. */
    private int decodeOne(byte[] bytes, int position, int end, StringBuilder text) {
        if (charset == StandardCharsets.UTF_8) {
            return decodeUtf8(bytes, position, end, text);
        }
        if (!Charsets.extendsAscii(charset)) {
            return decodeUtf16(bytes, position, end, text);
        }
        boolean valid = bytes[position] >= 0 || charset == StandardCharsets.ISO_8859_1;
        text.append(valid ? (char) (bytes[position] & 0xff) : REPLACEMENT);
        return 1;
    }

    private static int decodeUtf8(byte[] bytes, int position, int end, StringBuilder text) {
        int lead = bytes[position] & 0xff;
        if (lead < 0xc2 || lead > 0xf4) {
            text.append(lead < 0x80 ? (char) lead : REPLACEMENT);
            return 1;
        }
        int length = Integer.numberOfLeadingZeros(~lead << 24);
        int codePoint = lead & 0x7f >> length;
        for (int i = 1; i < length; i++) {
            if (position + i == end) {
                return 0;
            }
            int next = bytes[position + i] & 0xff;
            if ((next & 0xc0) != 0x80 || i == 1 && isOutOfRange(lead, next)) {
                text.append(REPLACEMENT);
                return i;
            }
            codePoint = codePoint << 6 | next & 0x3f;
        }
        text.appendCodePoint(length == 3 && Character.isSurrogate((char) codePoint) ? REPLACEMENT : codePoint);
        return length;
    }

    /** Tells whether two bytes start an overlong sequence, or one beyond the last code point. */
    private static boolean isOutOfRange(int lead, int second) {
        return lead == 0xe0 && second < 0xa0 || lead == 0xf0 && second < 0x90 || lead == 0xf4 && second >= 0x90;
    }

    private int decodeUtf16(byte[] bytes, int position, int end, StringBuilder text) {
        if (end - position < 2) {
            return 0;
        }
        char unit = unitAt(bytes, position);
        if (charset == StandardCharsets.UTF_16) {
            charset = unit == REVERSED_MARK ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
            if (unit == BYTE_ORDER_MARK || unit == REVERSED_MARK) {
                return 2;
            }
        }
        if (!Character.isHighSurrogate(unit)) {
            text.append(Character.isLowSurrogate(unit) ? REPLACEMENT : unit);
            return 2;
        }
        if (end - position < 4) {
            return 0;
        }
        char low = unitAt(bytes, position + 2);
        text.appendCodePoint(Character.isLowSurrogate(low) ? Character.toCodePoint(unit, low) : REPLACEMENT);
        return 4;
    }

    private char unitAt(byte[] bytes, int position) {
        char bigEndian = (char) (bytes[position] << 8 | bytes[position + 1] & 0xff);
        return charset == StandardCharsets.UTF_16LE ? Character.reverseBytes(bigEndian) : bigEndian;
    }
}
