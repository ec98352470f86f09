package java.lang;

import java.util.ArrayList;
import java.util.List;

/** The string methods that came with text blocks: indentation and escapes. */
final class TextBlocks {
    private static final String ESCAPE_LETTERS = "bfnrst'\"\\";
    private static final String ESCAPE_VALUES = "\b\f\n\r \t'\"\\";

    private TextBlocks() {}

    static String indent(String text, int amount) {
        List<String> lines = lines(text);
        if (lines.get(lines.size() - 1).isEmpty()) {
            lines.remove(lines.size() - 1);
        }
        StringBuilder result = new StringBuilder();
        for (String line : lines) {
            if (amount >= 0) {
                result.repeat(' ', amount).append(line);
            } else {
                result.append(line, (int) Math.min(-(long) amount, margin(line)), line.length());
            }
            result.append('\n');
        }
        return result.toString();
    }

    static String stripIndent(String text) {
        List<String> lines = lines(text);
        int common = margin(lines.get(lines.size() - 1));
        for (String line : lines) {
            if (!line.isBlank()) {
                common = Math.min(common, margin(line));
            }
        }
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            lines.set(i, line.isBlank() ? "" : line.substring(common).stripTrailing());
        }
        return String.join("\n", lines);
    }

    static String translateEscapes(String text) {
        StringBuilder result = new StringBuilder();
        int next = 0;
        while (next < text.length()) {
            char c = text.charAt(next++);
            if (c == '\\') {
                next = translateEscape(text, next, result);
            } else {
                result.append(c);
            }
        }
        return result.toString();
    }

    /** Translates what follows a backslash, and returns the index after it. */
    private static int translateEscape(String text, int start, StringBuilder result) {
        char c = start < text.length() ? text.charAt(start) : '\0';
        int next = start + 1;
        if (ESCAPE_LETTERS.indexOf(c) >= 0) {
            result.append(ESCAPE_VALUES.charAt(ESCAPE_LETTERS.indexOf(c)));
        } else if (isOctal(c)) {
            int limit = Math.min(text.length(), start + (c <= '3' ? 3 : 2));
            while (next < limit && isOctal(text.charAt(next))) {
                next++;
            }
            result.append((char) Integer.parseInt(text, start, next, 8));
        } else if (text.startsWith("\r\n", start)) {
            next++;
        } else if (c != '\n' && c != '\r') {
            throw new IllegalArgumentException(String.format("Invalid escape sequence: \\%c \\\\u%04X", c, (int) c));
        }
        return next;
    }

    private static boolean isOctal(char c) {
        return c >= '0' && c <= '7';
    }

    private static int margin(String line) {
        return line.length() - line.stripLeading().length();
    }

    /** The last element is what follows the last line terminator, even if that is nothing. */
    private static List<String> lines(String text) {
        return new ArrayList<>(List.of(text.split("\r\n|\r|\n", -1)));
    }
}
