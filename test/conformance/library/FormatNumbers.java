/** Formats integers and floating-point numbers with every numeric conversion and flag. */
public class FormatNumbers {
    public static void main(String[] args) {
        Object[] integers = {0, -1234567, (byte) -1, (short) 999, Long.MIN_VALUE, null};
        for (String format : "%d %+,d %(012d %-6d %,010d %x %#010X %#o".split(" ")) {
            formatEach(format, integers);
        }
        Object[] reals = {0.0, -0.0, 1.005, 0.5, -999999.5, 9.9999e-5, 0.1f, 1.5e10, Double.NaN, -1 / 0.0};
        for (String format : "%f %.0f %#.0f %,(.2f %+010.1f %e %#.0E %g %,.3g %a %.1A".split(" ")) {
            formatEach(format, reals);
        }
        formatEach("% .20f", 0.1, 1e-21, 5e-21);
        formatEach("%.3a", Double.MIN_VALUE, Double.MAX_VALUE, 0x1.0008p0, 0x1.0018p0);
        formatEach("%.2e", Double.MIN_VALUE, Double.MAX_VALUE, 9.995);
    }

    static void formatEach(String format, Object... values) {
        for (Object value : values) {
            System.out.printf(format, value).print('|');
        }
        show(format);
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
