// Guards every comparison and conditional branch. With a NaN operand, !(a < b) is not a >= b, so a compiler that fuses
// a comparison with its branch cannot simply invert the condition.
public class Comparisons {
    static int ints(int a, int b) {
        int bits = (a == b ? 1 : 0) | (a != b ? 2 : 0) | (a < b ? 4 : 0);
        return bits | (a >= b ? 8 : 0) | (a > b ? 16 : 0) | (a <= b ? 32 : 0);
    }

    static int againstZero(int a) {
        int bits = (a == 0 ? 1 : 0) | (a != 0 ? 2 : 0) | (a < 0 ? 4 : 0);
        return bits | (a >= 0 ? 8 : 0) | (a > 0 ? 16 : 0) | (a <= 0 ? 32 : 0);
    }

    static int constantFirst(int a) {
        return (3 < a ? 1 : 0) | (3 >= a ? 2 : 0) | (-1 > a ? 4 : 0) | (Integer.MIN_VALUE <= a ? 8 : 0);
    }

    static int negatedFloats(float a, float b) {
        int bits = (!(a < b) ? 1 : 0) | (!(a <= b) ? 2 : 0);
        return bits | (!(a > b) ? 4 : 0) | (!(a >= b) ? 8 : 0) | (a != a ? 16 : 0);
    }

    static int negatedDoubles(double a, double b) {
        int bits = (!(a < b) ? 1 : 0) | (!(a <= b) ? 2 : 0);
        return bits | (!(a > b) ? 4 : 0) | (!(a >= b) ? 8 : 0) | (a == a ? 16 : 0);
    }

    static int references(Object a, Object b) {
        return (a == b ? 1 : 0) | (a != b ? 2 : 0) | (a == null ? 4 : 0) | (b != null ? 8 : 0);
    }

    static void integral() {
        for (int a : EdgeValues.INTS) {
            for (int b : EdgeValues.INTS) {
                Tally.add("if_icmp", ints(a, b));
                Tally.add("if", againstZero(b));
                Tally.add("constant first", constantFirst(b));
            }
        }
        for (long a : EdgeValues.LONGS) {
            for (long b : EdgeValues.LONGS) {
                Tally.add("lcmp", CompareCode.lcmpValue(a, b));
                Tally.add("lcmp branches", CompareCode.lcmpBranches(a, b));
            }
        }
    }

    static void floating() {
        for (float a : EdgeValues.FLOATS) {
            for (float b : EdgeValues.FLOATS) {
                Tally.add("fcmpl", CompareCode.fcmplValue(a, b));
                Tally.add("fcmpg", CompareCode.fcmpgValue(a, b));
                Tally.add("fcmpl branches", CompareCode.fcmplBranches(a, b));
                Tally.add("fcmpg branches", CompareCode.fcmpgBranches(a, b));
                Tally.add("negated floats", negatedFloats(a, b));
            }
        }
        for (double a : EdgeValues.DOUBLES) {
            for (double b : EdgeValues.DOUBLES) {
                Tally.add("dcmpl", CompareCode.dcmplValue(a, b));
                Tally.add("dcmpg", CompareCode.dcmpgValue(a, b));
                Tally.add("dcmpl branches", CompareCode.dcmplBranches(a, b));
                Tally.add("dcmpg branches", CompareCode.dcmpgBranches(a, b));
                Tally.add("negated doubles", negatedDoubles(a, b));
            }
        }
    }

    public static void main(String[] args) {
        for (int round = 0; round < 3; round++) {
            integral();
            floating();
        }
        Object[] objects = {null, new Object(), "text"};
        for (int i = 0; i < 1500; i++) {
            Tally.add("references", references(objects[i % 3], objects[i / 3 % 3]));
        }
        Tally.print();
    }
}
