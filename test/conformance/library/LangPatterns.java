import java.util.Arrays;

/** Splits, replaces and matches with the patterns that the embedded library understands. */
public class LangPatterns {
    public static void main(String[] args) {
        String[] patterns = {"", ",", ", ", "\\s+", "[,;]\\s*", "\\.", "[^a-z0-9]+", "\\d{2,}?", "a*", "^ +|\\W$",
            "\\b", ".*?,", "[\\w-]+\\D?"};
        String[] texts = {"", ",a,,b,,", " aa  b;\tc-1.234\n"};
        for (String pattern : patterns) {
            for (String text : texts) {
                show(Arrays.toString(text.split(pattern)), text.split(pattern, -1).length,
                        Arrays.toString(text.split(pattern, 2)), text.replaceAll(pattern, "($0)"),
                        text.replaceFirst(pattern, "\\$"), text.matches(pattern));
            }
        }
        show("-12".matches("-?\\d+"), "ab".matches("a|ab"), "aaab".matches("a*ab"), "\ud83d\ude00".matches("."));
        show(",".split(",").length, "a|b".split("\\|").length, "x]".replaceAll("[]x]", "y"));
        for (String replacement : new String[] {"$", "$1", "$x", "\\"}) {
            attempt(() -> "a".replaceAll("a", replacement));
        }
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
