// Guards objects that optimised code keeps in locals: each is needed again, late, in another way.

public class RemovedObjects {
    static final int ROUNDS = 160;

    static final class Point {
        int x;
        long y;
        double z;
        byte small;
        Object tag;

        Point(int x, long y) {
            this.x = x;
            this.y = y;
        }

        Point plus(Point other) {
            return new Point(x + other.x, y + other.y);
        }

        public String toString() {
            return x + "," + y + "," + z + "," + small + "," + (tag == this ? "self" : tag instanceof Point ? "point" : tag);
        }
    }

    static Object kept;

    static long neverEscapes(int n) {
        return new Point(n, 1).plus(new Point(2, n)).plus(new Point(n, n)).y;
    }

    static int escapesOnColdPath(int n) {
        Point point = new Point(n, -1L << 40);
        point.z = n / 4.0;
        point.small = (byte) (n * 7);
        Point same = point;
        if (n == ROUNDS - 3) {
            kept = point;
            same.x++;
            System.out.println("cold " + kept + " " + (kept == same));
        }
        return same.x;
    }

    static int nested(int n) {
        Point outer = new Point(n, 1);
        Point inner = new Point(-n, 2);
        outer.tag = inner;
        inner.tag = outer;
        if (n == ROUNDS - 2) {
            System.out.println("cycle " + outer + " " + outer.tag + " " + (((Point) outer.tag).tag == outer));
        }
        return ((Point) outer.tag).x;
    }

    static int inHandler(int n, int[] array) {
        Point point = new Point(n, 0);
        try {
            point.y = 5;
            point.x = array[n / (ROUNDS - 4)];
            point.y = 6;
        } catch (ArrayIndexOutOfBoundsException expected) {
            System.out.println("handler " + point);
        }
        return point.x;
    }

    static Object churn(int depth) {
        return depth == 0 ? new int[3] : new Object[] {churn(depth - 1), churn(depth - 1)}[depth & 1];
    }

    static Object collects(int n) {
        if (n % 40 == 39) {
            System.gc();
        }
        return churn(2);
    }

    static int acrossCollection(int n) {
        Point point = new Point(n, n);
        point.tag = new int[] {n};
        Object result = collects(n);
        return ((int[]) point.tag)[0] + ((int[]) result).length + point.x;
    }

    static int onOnePath(int n) {
        Point point = new Point(n, 0);
        if (n % 3 == 0) {
            kept = point;
        }
        point.x += 2;
        return kept == point ? -((Point) kept).x : point.x;
    }

    static long acrossIterations(int n) {
        Point previous = new Point(0, 0);
        Point sum = new Point(0, 0);
        for (int i = 0; i < 8; i++) {
            Point next = new Point(i, n);
            sum.y += previous.x * 10 + next.x + (previous == next ? 1000 : 0);
            previous = next;
        }
        return sum.y;
    }

    static int locked(int n) {
        Point point = new Point(n, 0);
        point.tag = point;
        synchronized (point) {
            point.x += Thread.holdsLock(point) ? 1 : 100;
        }
        return point.tag == point && point.hashCode() == point.hashCode() ? point.x : -1;
    }

    public static void main(String[] args) {
        long[] sums = new long[8];
        for (int n = 0; n < ROUNDS; n++) {
            sums[0] += neverEscapes(n);
            sums[1] += escapesOnColdPath(n);
            sums[2] += nested(n);
            sums[3] += inHandler(n, new int[] {4});
            sums[4] += acrossCollection(n);
            sums[5] += onOnePath(n);
            sums[6] += acrossIterations(n);
            sums[7] += locked(n);
        }
        System.out.println(java.util.Arrays.toString(sums));
    }
}
