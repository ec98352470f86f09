// Guards a double or float on its way through printing and parsing: the bits must come back unchanged, and the text
// must use Java's notation rather than JavaScript's.
public class DoubleRoundTrip {
    static final double[] DOUBLES = {
        0.0, -0.0, 1.0, 0.1, 0.1 + 0.2, 1.0 / 3, 100.0, 9999999.0, 1e7, 0.001, 0.0001, 1e21, 123456789.125,
        Double.MIN_VALUE, Double.MAX_VALUE, Double.NaN, Double.NEGATIVE_INFINITY,
    };

    static final float[] FLOATS = {-0f, 0.1f, 1f / 3, 1e7f, 1e10f, 1.5e-5f, Float.MIN_VALUE, Float.MAX_VALUE};

    public static void main(String[] args) {
        for (double value : DOUBLES) {
            String text = Double.toString(value);
            System.out.println(text + " " + Long.toHexString(Double.doubleToLongBits(Double.parseDouble(text))));
        }
        for (float value : FLOATS) {
            String text = Float.toString(value);
            System.out.println(text + " " + Integer.toHexString(Float.floatToIntBits(Float.parseFloat(text))));
        }
        // Java 17 does not always print the shortest digits, so only the parsed values are compared here.
        long bits = 1;
        for (int i = 0; i < 150; i++) {
            bits = bits * 6364136223846793005L + 1442695040888963407L;
            Tally.add("doubles", Double.parseDouble(Double.toString(Double.longBitsToDouble(bits))));
            Tally.add("floats", Float.parseFloat(Float.toString(Float.intBitsToFloat((int) (bits >>> 32)))));
        }
        Tally.print();
    }
}
