// Guards pop, dup and swap in all their forms, on every category of value, with objects moving while the shuffled
// references are still on the stack.
public class StackShuffles {
    static long order;

    static void take(int value) {
        order = order * 31 + value;
    }

    static void take(long value) {
        order = order * 37 + value;
    }

    static void take(float value) {
        order = order * 41 + (long) (value * 4);
    }

    static void take(double value) {
        order = order * 43 + (long) (value * 8);
    }

    static void take(Object value) {
        order = order * 47 + ((int[]) value)[0];
        Garbage.collectSometimes();
    }

    static void finish(String name) {
        Tally.add(name, order);
        order = 0;
    }

    public static void main(String[] args) {
        for (int i = 1; i <= 700; i++) {
            float f = i + 0.25f;
            Object a = new int[] {i * 3};
            long l = i * 0x100000003L;
            double d = i * 7.125;
            ShuffleCode.popForms(i, f, a, l, d);
            finish("pop");
            ShuffleCode.pop2Forms(i, f, a, l, d);
            finish("pop2");
            ShuffleCode.dupForms(i, f, a, l, d);
            finish("dup");
            ShuffleCode.dupX1Forms(i, f, a, l, d);
            finish("dup_x1");
            ShuffleCode.dupX2Forms(i, f, a, l, d);
            finish("dup_x2");
            ShuffleCode.dup2Forms(i, f, a, l, d);
            finish("dup2");
            ShuffleCode.dup2X1Forms(i, f, a, l, d);
            finish("dup2_x1");
            ShuffleCode.dup2X2Forms(i, f, a, l, d);
            finish("dup2_x2");
            ShuffleCode.swapForms(i, f, a, l, d);
            finish("swap");
        }
        Tally.print();
    }
}
