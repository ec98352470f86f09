import java.util.Formattable;
import java.util.Formatter;
import java.util.Locale;

/** Exercises the general conversions, argument indices, and every way in which a format can be wrong. */
public class FormatSyntax {
    public static void main(String[] args) {
        show(String.format("%s %S %.2s %6s %-6s|", "a", "stra\u00dfe", "abc", null, 1.5));
        show(String.format("%b %B %b %.1b %h %H", null, false, "", true, "hi", null));
        show(String.format("%c %C %3c %c %%%n%-3%|", 'a', 98, (byte) 99, 0x1f600));
        show("%2$s %s %<s %s %1$s".formatted("a", "b"), String.format(Locale.ROOT, "%s %s", (Object[]) null));
        Formattable self = (out, flags, width, precision) -> out.format("%d,%d,%d", flags, width, precision);
        show(String.format("%s %-#8.3S", self, self));

        String[] faults = {"%", "a%", "%q", "%D", "%.f", "%5", "% ", "%s %s", "%3$-5s", "%<s", "%0$s", "%--5s", "%-s",
            "%0d", "%05s", "%#s", "%#b", "%+ d", "%-05d", "%.2d", "%#d", "%,x", "%+x", "%(o", "%,e", "%#g", "%(a",
            "%.1c", "%+c", "%5n", "%-n", "%+%", "%-%", "%.1%", "%f", "%c", "%-X", "%+ X", "%99999999999d"};
        for (String format : faults) {
            attempt(() -> String.format(format, -1));
        }
        attempt(() -> String.format("%d", 1.0), () -> String.format("%c", 1L), () -> String.format("%X", "x"));

        StringBuilder target = new StringBuilder("start ");
        Formatter formatter = new Formatter(target, Locale.US);
        show(formatter.format("%03d", 7), formatter.locale(), formatter.out() == target);
        formatter.close();
        attempt(formatter::toString);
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
