import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Exercises String in both of its representations, with the messages of its exceptions. */
public class LangStrings {
    static final String[] SAMPLES = {
        "", "a", "Hello, World", " \t pad\u2003 ", "stra\u00dfe \u00ff", "\u03a3\u0391\u03a3 a", "a\ud801\udc00l\ud801"
    };

    public static void main(String[] args) {
        for (String text : SAMPLES) {
            describe(text);
            for (String other : new String[] {"", "A", "l", "\u03c3", "hello, world", "A\ud801\udc28L\ud801"}) {
                relate(text, other);
            }
        }
        checkBounds("abc");
        checkBounds("a\u20acc");
        construct();
        textBlocks();
    }

    static void describe(String text) {
        show(text.length(), text.hashCode(), text.isEmpty(), text.isBlank(), text.trim(), text.strip());
        show(text.toUpperCase(), text.toLowerCase(Locale.ROOT), text.repeat(3), text.stripLeading());
        show(text.indexOf('l', -4), text.lastIndexOf('l'), text.indexOf(0x10400), text.lastIndexOf(0x10400));
        show(text.indexOf(-1), text.indexOf(0xd801), text.lastIndexOf('a', -1), text.indexOf("", 99));
        show(text.replace('l', '\u20ac'), text.replace('\u03a3', 's').equals("s\u0391s a"));
        show(text.codePointCount(0, text.length()), new String(text.toCharArray()).equals(text));
    }

    static void relate(String text, String other) {
        show(text.compareTo(other), text.compareToIgnoreCase(other), text.equalsIgnoreCase(other), text.concat(other),
                text.indexOf(other), text.lastIndexOf(other), text.startsWith(other), text.endsWith(other),
                text.contains(other), text.replace(other, "-"), text.regionMatches(true, 0, other, 0, 1));
    }

    static void checkBounds(String text) {
        for (int index : new int[] {-1, 0, 3, 4}) {
            attempt(() -> text.charAt(index), () -> text.substring(index), () -> text.substring(1, index),
                    () -> text.codePointAt(index), () -> text.codePointBefore(index),
                    () -> text.offsetByCodePoints(1, index), () -> text.codePointCount(0, index),
                    () -> new String(text.toCharArray(), index, 1), () -> text.repeat(index));
        }
    }

    static void construct() {
        show("a\u20ac".substring(0, 1).equals("a"), "\u20ac".repeat(0).equals(""), "\u0100".equals("\0\1"));
        show(new String("x") == "x", new String("x").intern() == "x", "Aa".hashCode() == "BB".hashCode());
        show(String.join("-", "a", null, "c"), String.join(", ", List.of("x", "y")), String.join("!"));
        show(String.valueOf(new char[] {'a', 'b', 'c'}, 1, 2), String.valueOf((Object) null), String.valueOf(1.5f));
        show("abc".contentEquals(new StringBuilder("abc")), "aaa".replace("aa", "b"), "abc".transform(String::length));
        attempt(() -> new String(new int[] {65, 0x1f600}, 0, 2), () -> new String(new int[] {-5}, 0, 1));
        String[] words = {"b", "A", "a", "C"};
        Arrays.sort(words, String.CASE_INSENSITIVE_ORDER);
        show((Object[]) words);
    }

    static void textBlocks() {
        for (String text : new String[] {"", "  a\n   b \r\n\n  c", "  a\n  b\n", "\ta\r ", " \n"}) {
            show(text.indent(2), text.indent(0), text.indent(-2), text.stripIndent());
        }
        attempt(() -> "a\\tb\\101\\477\\s\\\\\\\nc".translateEscapes(), () -> "\\q".translateEscapes());
    }

    interface Action {
        Object run() throws Exception;
    }

    static void attempt(Action... actions) {
        for (Action action : actions) {
            try {
                show(action.run());
            } catch (Exception e) {
                show(e);
            }
        }
    }

    /** Prints ASCII only, so that the output does not depend on the encoding of the terminal. */
    static void show(Object... values) {
        StringBuilder line = new StringBuilder();
        for (Object value : values) {
            for (char c : String.valueOf(value).toCharArray()) {
                if (c >= ' ' && c <= '~') {
                    line.append(c);
                } else {
                    line.append('<').append(Integer.toHexString(c)).append('>');
                }
            }
            line.append('|');
        }
        System.out.println(line);
    }
}
