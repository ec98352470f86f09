// Guards the kill sets of common-subexpression elimination. Each method repeats a load or an expression, with something
// in between that may change its value.
public class RedundantLoads {
    static class Base {
        static int shared;
        int value;
        Base next;
        void touch() {}
    }

    static class Derived extends Base {
        @Override
        void touch() {
            value += 3;
        }
    }

    static class Lazy {
        static int zero;

        static {
            Base.shared += 1000;
        }
    }

    static int aliasedField(Base a, Base b) {
        int first = a.value;
        b.value = first + 1;
        return a.value - first;
    }

    /** One field is named through two classes, and so through two constant pool entries. */
    static int inheritedNames(Base a, Derived b) {
        int first = a.value + Base.shared;
        b.value++;
        Derived.shared += 2;
        return a.value + Base.shared - first;
    }

    static int storeThenAlias(int[] a, int[] b, int i, int j) {
        a[i] = 1;
        b[j] = 2;
        return a[i] * 10 + a[0];
    }

    static boolean covariantArrays(String[] strings, Object[] objects) {
        String first = strings[0];
        objects[0] = first == "a" ? "b" : "a";
        return strings[0] == first;
    }

    static int changedPath(Base a, Base other) {
        int first = a.next.value;
        Base old = a.next;
        a.next = other;
        int second = a.next.value;
        a.next = old;
        return first * 7 + second;
    }

    static void nestedStore(Base a) {
        store(a);
    }

    static void store(Base a) {
        a.value += 5;
    }

    static int callees(Base a) {
        int first = a.value;
        nestedStore(a);
        int second = a.value;
        a.touch();
        return (a.value - second) * 100 + second - first;
    }

    static int nativeStore(int[] a, int[] source) {
        a[0] = -1;
        System.arraycopy(source, 0, a, 0, 1);
        return a[0];
    }

    static int merge(Base a, boolean condition) {
        int first = a.value;
        if (condition) {
            a.value++;
        }
        return a.value - first;
    }

    static int oneArmOnly(int x, int y, boolean condition) {
        int total = 0;
        if (condition) {
            total = x * y;
        }
        return total + x * y;
    }

    static int changedLocal(int x, int y) {
        int first = x * y;
        x++;
        int second = x * y;
        y = first;
        return first + second * 3 + x * y;
    }

    static int overwrittenResult(int x, int y) {
        int result = x + y;
        result *= 2;
        return result + (x + y) + (x - y) * (y - x);
    }

    static int loop(Base a, Base b) {
        int total = a.value;
        for (int i = 0; i < 4; i++) {
            total += a.value;
            b.value += i;
        }
        return total;
    }

    static int handler(Base a, int divisor) {
        int first = a.value;
        try {
            a.value = first + 1;
            a.value = first + 8 / divisor;
        } catch (ArithmeticException e) {
            return first - a.value;
        }
        return a.value - first;
    }

    static int initialiser(boolean touch) {
        int first = Base.shared;
        int zero = touch ? Lazy.zero : 0;
        return Base.shared - first + zero;
    }

    public static void main(String[] args) {
        Derived derived = new Derived();
        Base base = new Base();
        derived.next = base;
        int[] cells = new int[3];
        int[] others = {9, 8, 7};
        String[] strings = {"a"};
        Object[] objects = {"a"};
        for (int i = 0; i < 1500; i++) {
            boolean alias = i % 2 == 0;
            Base either = alias ? derived : base;
            Tally.add("aliased field", aliasedField(derived, either));
            Tally.add("inherited names", inheritedNames(either, derived));
            Tally.add("aliased element", storeThenAlias(cells, alias ? cells : others, i % 3, i / 3 % 3));
            Tally.add("covariant arrays", covariantArrays(strings, alias ? strings : objects));
            Tally.add("changed path", changedPath(derived, either));
            Tally.add("callees", callees(either));
            Tally.add("native store", nativeStore(cells, others));
            Tally.add("merge", merge(base, alias));
            Tally.add("one arm only", oneArmOnly(i, 3, alias));
            Tally.add("changed local", changedLocal(i, 5));
            Tally.add("overwritten result", overwrittenResult(i, 5));
            Tally.add("loop", loop(derived, either));
            Tally.add("handler", handler(base, i % 5));
            Tally.add("initialiser", initialiser(i > 1400));
        }
        Tally.print();
    }
}
