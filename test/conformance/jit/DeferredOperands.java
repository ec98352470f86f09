// Guards a load that is still on the mimic stack when its source changes. The operand must keep the value it had when
// it was pushed, and an exception must be thrown at the load, not where the value is used.
public class DeferredOperands {
    static int shared;
    static int effects;
    int field;
    long wide;
    DeferredOperands next;

    static int bumpShared() {
        return ++shared;
    }

    int bumpField() {
        field += 10;
        return field;
    }

    static int subtract(int a, int b) {
        a -= b;
        return a;
    }

    static void locals(int x, long l, double d, float f) {
        Tally.add("iinc", x + x++ * ++x - x);
        Tally.add("istore", x - (x = 5) + x);
        x = x++;
        Tally.add("self assignment", x);
        Tally.add("inside an expression", (l + 1) * (l = l >> 3) - l);
        Tally.add("double", d / (d = d + 1) + d);
        Tally.add("float", -f + (f *= 2) * f);
    }

    static int swap(int a, int b) {
        a = b + 0 * (b = a);
        return a * 1000 + b;
    }

    static int acrossBranch(int x, boolean condition) {
        return x + (condition ? x = 7 : x++) * x;
    }

    static int comparedThenChanged(int x, int y) {
        return x < (x = y) ? x : -x;
    }

    static int inlinedArguments(int x) {
        return subtract(x, x = 3) * 100 + subtract(x, 1) + x;
    }

    static int statics() {
        return shared * (shared = shared % 100 + 3) + shared * bumpShared();
    }

    static long fields(DeferredOperands a, DeferredOperands alias) {
        return a.field - (alias.field = a.field % 50 + 1) + a.field * alias.bumpField() + (a.wide - alias.wide++);
    }

    static int elements(int[] a, int[] alias, int i) {
        return a[i] - (alias[i] = i + a[0] % 9) + a[i] * alias[i]++;
    }

    static int changedIndex(int[] a, int i) {
        a[i] = i = 2;
        return a[i--] * 100 + a[i] + a[i = 0];
    }

    static int changedArray(int[] a, int[] b) {
        return a[(a = b)[1] & 1] + a.length * (a = new int[1]).length;
    }

    static int changedReceiver(DeferredOperands a) {
        DeferredOperands first = a;
        a.field = (a = a.next).field + 1;
        return first.field * 100 + a.field;
    }

    static int throwsFirst(DeferredOperands a, int[] cells, int i) {
        try {
            return a.field + ++effects + cells[i] + ++effects + 6 / i + ++effects;
        } catch (RuntimeException e) {
            return -effects;
        }
    }

    public static void main(String[] args) {
        DeferredOperands object = new DeferredOperands();
        object.next = new DeferredOperands();
        int[] cells = {1, 2, 3};
        int[] others = {4, 5, 6, 7};
        for (int i = 0; i < 1500; i++) {
            locals(i, i * 0x12345678L, i / 4.0, i / 8f);
            Tally.add("swap", swap(i, i % 7));
            Tally.add("across a branch", acrossBranch(i, i % 2 == 0));
            Tally.add("compared then changed", comparedThenChanged(i % 5, i % 3));
            Tally.add("inlined arguments", inlinedArguments(i));
            Tally.add("statics", statics());
            Tally.add("fields", fields(object, i % 2 == 0 ? object : object.next));
            Tally.add("elements", elements(cells, i % 2 == 0 ? cells : others, i % 3));
            Tally.add("changed index", changedIndex(cells, i % 3));
            Tally.add("changed array", changedArray(cells, others));
            Tally.add("changed receiver", changedReceiver(object));
            Tally.add("throws first", throwsFirst(i % 5 == 0 ? null : object, cells, i % 4));
        }
        Tally.print();
    }
}
