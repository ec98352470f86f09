// Guards field layout for every type across a hierarchy, hidden fields, and arguments and results of every type through
// each kind of call.
public class FieldsAndCalls {
    interface Mixer {
        double mix(byte b, long l, float f, Object o, double d, char c, int i);
    }

    static class Base {
        byte b;
        long l;
        boolean z;
        String text;
        short s;
        int hidden = 1;

        long scale(long value) {
            return value * 3;
        }
    }

    static class Derived extends Base implements Mixer {
        char c;
        double d;
        float f;
        int hidden = 2;

        @Override
        long scale(long value) {
            return super.scale(value) + hidden;
        }

        @Override
        public double mix(byte b, long l, float f, Object o, double d, char c, int i) {
            return b + 2.0 * l + 3.0 * f + ((String) o).length() + 5 * d + 7 * c + 11.0 * i;
        }
    }

    static boolean z;
    static byte b;
    static char c;
    static short s;
    static long l;
    static float f;
    static double d;
    static String text;

    static void fill(Derived to, int x) {
        to.l = x * 0x100000001L;
        to.d = x / 7.0;
        to.f = x / 7f;
        to.hidden = x;
        ((Base) to).hidden = ~x;
        to.text = x < 0 ? "negative" : "other";
        to.s = (short) x;
        to.c = (char) ~x;
        to.b = (byte) x;
        to.z = x % 2 == 0;
    }

    static void copyToStatics(Derived from) {
        l = from.l;
        d = from.d;
        f = from.f;
        text = from.text;
        s = from.s;
        c = from.c;
        b = from.b;
        z = from.z;
    }

    static float half(float value) {
        return value / 2;
    }

    static long many(int a, long b, int c, double d, int e, long f, float g, int h, long i, int j, double k, int m) {
        return a + 2 * b + 3L * c + (long) (5 * d) + 7L * e + 11 * f + (long) g + 13L * h + i - j + (long) k * m;
    }

    public static void main(String[] args) {
        Derived derived = new Derived();
        Base base = derived;
        Mixer mixer = derived;
        System.out.println(derived.b + " " + derived.l + " " + derived.z + " " + derived.text + " " + derived.d);
        for (int round = 0; round < 60; round++) {
            for (int x : EdgeValues.INTS) {
                fill(derived, x);
                copyToStatics(derived);
                Tally.add("small fields", b + 3 * c + 5 * s + (z ? 7 : 0));
                Tally.add("hidden", 3L * derived.hidden + base.hidden);
                Tally.add("virtual and super", base.scale(l));
                Tally.add("interface", mixer.mix(b, l, f, text, d, c, x));
                Tally.add("static", half(f));
                Tally.add("many arguments", many(x, l, b, d, c, ~l, f, s, l >> 3, round, -d, 3));
            }
        }
        Tally.print();
    }
}
