/** Prints and parses floats and doubles. It avoids the numbers for which JDK 17 does not print the fewest digits. */
public class LangFloats {
    public static void main(String[] args) {
        double[] numbers = {0, -0.0, 1, -1.5, 0.1, 0.001, 9.99e-4, 9999999, 1e7, 123456.789, 1.0 / 3, 1e-40,
            Double.MIN_VALUE, Double.MAX_VALUE, Double.MIN_NORMAL, Float.MIN_VALUE, Float.MAX_VALUE, Double.NaN,
            Double.NEGATIVE_INFINITY};
        for (double number : numbers) {
            float narrow = (float) number;
            show(number, Double.toHexString(number), Double.hashCode(number), Double.compare(number, 0),
                    Double.isFinite(number), Double.valueOf(number).equals(Double.valueOf(Double.toString(number))));
            show(narrow, Float.toHexString(narrow), Float.hashCode(narrow), Float.compare(narrow, Float.NaN),
                    Float.isInfinite(narrow), Float.valueOf(narrow).intValue());
        }
        String[] texts = {"", " ", "1", " 2.5e3\n", "+.5", "5.", ".", "1e", "e1", "1f", "1D", "1.2.3", "1_0", "--1",
            "NaN", "-NaN", "nan", "-Infinity", "Infinityf", "0x1.8p1", "0X.1P-2f", "0x10", "0x1p-1075",
            "0x1.0000000000001p-1075", "0x1.000001000000001p0", "1e400", "1e-400", "1e99999999999", "-0",
            "1.00000005960464477539062500001", "1.000000059604644775390625", "3.4028235677973366e38", "7.0064924e-46"};
        for (String text : texts) {
            attempt(() -> Double.toHexString(Double.parseDouble(text)), () -> Float.toHexString(Float.valueOf(text)));
        }
        show(Double.doubleToLongBits(Double.longBitsToDouble(-1L)), Float.floatToIntBits(Float.intBitsToFloat(-1)));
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
