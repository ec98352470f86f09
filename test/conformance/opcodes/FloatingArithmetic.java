// Guards float and double arithmetic on edge values: signed zeros, subnormals, NaN, the remainder (which WebAssembly
// lacks), and rounding to float after every step.
public class FloatingArithmetic {
    static void floats(float a, float b) {
        Tally.add("fadd", a + b);
        Tally.add("fsub", a - b);
        Tally.add("fmul", a * b);
        Tally.add("fdiv", a / b);
        Tally.add("frem", a % b);
        Tally.add("fneg", -a);
        Tally.add("float chain", a * b + a - b);
    }

    static void doubles(double a, double b) {
        Tally.add("dadd", a + b);
        Tally.add("dsub", a - b);
        Tally.add("dmul", a * b);
        Tally.add("ddiv", a / b);
        Tally.add("drem", a % b);
        Tally.add("dneg", -a);
        Tally.add("double chain", a * b + a - b);
    }

    public static void main(String[] args) {
        for (int round = 0; round < 3; round++) {
            for (float a : EdgeValues.FLOATS) {
                for (float b : EdgeValues.FLOATS) {
                    floats(a, b);
                }
            }
            for (double a : EdgeValues.DOUBLES) {
                for (double b : EdgeValues.DOUBLES) {
                    doubles(a, b);
                }
            }
        }
        Tally.print();
    }
}
