// Guards the doubles that the library prints and parses without the host, and those just beyond them.
// stress: 501

public class ShortDecimals {
    public static void main(String[] args) {
        java.util.Random random = new java.util.Random(5);
        for (int i = 0; i < 300; i++) {
            double number = (random.nextLong() >> 14 + random.nextInt(48)) / Math.rint(Math.pow(10, random.nextInt(11)));
            // Beyond this, JDK 17 does not always print the shortest digits.
            if (Math.abs(number) < 1e12) {
                String text = Double.toString(number);
                System.out.println(text + " " + (Double.parseDouble(text) == number));
            }
        }
        for (double edge : new double[] {0.001, 0.00099, 9999999.99999999, 1e7, 100, -0.0, 0.1 + 0.2, 1.00000001}) {
            System.out.println(edge);
        }
        String[] texts = {"-0", "0.", ".5", "-.5", ".", "-", "", "1..2", "--1", "1-", "999999999999999", "0.0000000000001", "1d"};
        for (String text : texts) {
            try {
                System.out.println(Double.doubleToLongBits(Double.parseDouble(text)));
            } catch (NumberFormatException malformed) {
                System.out.println("refused " + text);
            }
        }
    }
}
