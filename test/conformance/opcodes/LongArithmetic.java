// Guards every long operation on every pair of edge values: carries between the halves, shift counts taken modulo 64,
// division by zero and MIN_VALUE / -1.
public class LongArithmetic {
    static long add(long a, long b) {
        return a + b;
    }

    static long subtract(long a, long b) {
        return a - b;
    }

    static long multiply(long a, long b) {
        return a * b;
    }

    static long divide(long a, long b) {
        return a / b;
    }

    static long remainder(long a, long b) {
        return a % b;
    }

    static void bitwise(long a, long b) {
        Tally.add("lneg", -a);
        Tally.add("land", a & b);
        Tally.add("lor", a | b);
        Tally.add("lxor", a ^ b);
    }

    static void shifts(long a, int count) {
        Tally.add("lshl", a << count);
        Tally.add("lshr", a >> count);
        Tally.add("lushr", a >>> count);
    }

    public static void main(String[] args) {
        for (int round = 0; round < 3; round++) {
            for (long a : EdgeValues.LONGS) {
                for (long b : EdgeValues.LONGS) {
                    Tally.add("ladd", add(a, b));
                    Tally.add("lsub", subtract(a, b));
                    Tally.add("lmul", multiply(a, b));
                    if (b != 0) {
                        Tally.add("ldiv", divide(a, b));
                        Tally.add("lrem", remainder(a, b));
                    }
                    bitwise(a, b);
                }
            }
        }
        for (long a : EdgeValues.LONGS) {
            for (int count = -2; count <= 66; count++) {
                shifts(a, count);
            }
        }
        Tally.print();
        System.out.println(divide(Long.MIN_VALUE, -1));
        System.out.println(remainder(Long.MIN_VALUE, -1));
        try {
            System.out.println(divide(1, 0));
        } catch (ArithmeticException e) {
            System.out.println(e);
        }
        try {
            System.out.println(remainder(0, 0));
        } catch (ArithmeticException e) {
            System.out.println(e);
        }
    }
}
