// Guards every int operation on every pair of edge values: wrap-around, shift counts taken modulo 32, and division by
// zero and MIN_VALUE / -1, both of which trap in WebAssembly.
public class IntArithmetic {
    static int add(int a, int b) {
        return a + b;
    }

    static int subtract(int a, int b) {
        return a - b;
    }

    static int multiply(int a, int b) {
        return a * b;
    }

    static int divide(int a, int b) {
        return a / b;
    }

    static int remainder(int a, int b) {
        return a % b;
    }

    static void bitwise(int a, int b) {
        Tally.add("ineg", -a);
        Tally.add("ishl", a << b);
        Tally.add("ishr", a >> b);
        Tally.add("iushr", a >>> b);
        Tally.add("iand", a & b);
        Tally.add("ior", a | b);
        Tally.add("ixor", a ^ b);
    }

    public static void main(String[] args) {
        for (int round = 0; round < 3; round++) {
            for (int a : EdgeValues.INTS) {
                for (int b : EdgeValues.INTS) {
                    Tally.add("iadd", add(a, b));
                    Tally.add("isub", subtract(a, b));
                    Tally.add("imul", multiply(a, b));
                    if (b != 0) {
                        Tally.add("idiv", divide(a, b));
                        Tally.add("irem", remainder(a, b));
                    }
                    bitwise(a, b);
                }
            }
        }
        Tally.print();
        System.out.println(divide(Integer.MIN_VALUE, -1));
        System.out.println(remainder(Integer.MIN_VALUE, -1));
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
