// Guards null, bounds and cast checks that look redundant and are not. Every case first runs hot without failing, and
// then with inputs that must throw after exactly the right side effects.
public class EliminatedChecks {
    static class Node {
        int value = 1;
        Node next;
        int[] cells;

        final int constant() {
            return 3;
        }
    }

    static final int CASES = 16;
    static int progress;

    static int largerConstant(int[] a) {
        return a[1] + a[0] + a[2] + a[3];
    }

    static int negativeConstant(int[] a, boolean bad) {
        return a[2] + (bad ? a[-1] : a[1]);
    }

    static int incrementedIndex(int[] a, int i) {
        progress += a[i];
        i++;
        return a[i];
    }

    static int replacedArray(int[] a, int[] b) {
        progress += a[3];
        a = b;
        return a[3];
    }

    static int replacedField(Node node, Node alias, int[] b) {
        progress += node.cells[3];
        alias.cells = b;
        return node.cells[3];
    }

    static int checkedOnOneArm(int[] a, int i, boolean check) {
        if (check) {
            progress += a[i];
        }
        return a[i];
    }

    static int upperBoundOnly(int[] a, int i) {
        return i < a.length ? a[i] : 0;
    }

    static int overflowingGuard(int[] a, int i) {
        return i >= 0 && i + 1 < a.length ? a[i + 1] : 0;
    }

    static int loopPastTheEnd(int[] a, int[] b) {
        for (int i = 0; i < a.length; i++) {
            b[i] = ++progress;
        }
        return b[0];
    }

    static int shrinksInLoop(int[] a, int[] b) {
        progress += a[3];
        for (int i = 0; i < 2; i++) {
            progress += a[3];
            a = b;
        }
        return progress;
    }

    static int walk(Node node, int steps) {
        progress += node.value;
        for (int i = 0; i < steps; i++) {
            progress += node.value;
            node = node.next;
        }
        return progress;
    }

    static int unusedReceiver(Node node) {
        return node.constant();
    }

    static int unusedLoad(int[] a, int i) {
        int unused = a[i];
        return 1;
    }

    static int knownNull(Node node) {
        return node != null ? node.value : node.value + 1;
    }

    static int failedInTry(Node node) {
        try {
            progress += node.value;
        } catch (NullPointerException e) {
            progress += 100;
        }
        return node.value;
    }

    static int replacedCast(Object a, Object b) {
        progress += ((Node) a).value;
        a = b;
        return ((Node) a).value;
    }

    static int run(int which, boolean bad, boolean flip) {
        int[] full = {1, 2, 3, 4};
        int[] cells = bad ? new int[3] : full;
        Node node = new Node();
        node.cells = full;
        node.next = bad ? null : node;
        return switch (which) {
            case 0 -> largerConstant(cells);
            case 1 -> negativeConstant(full, bad);
            case 2 -> incrementedIndex(cells, 2);
            case 3 -> replacedArray(full, flip && bad ? null : cells);
            case 4 -> replacedField(node, node, cells);
            case 5 -> checkedOnOneArm(cells, 3, flip);
            case 6 -> upperBoundOnly(full, bad ? -1 : 1);
            case 7 -> overflowingGuard(full, bad ? Integer.MAX_VALUE : 1);
            case 8 -> loopPastTheEnd(full, cells);
            case 9 -> shrinksInLoop(full, cells);
            case 10 -> walk(node, 3);
            case 11 -> unusedReceiver(node.next);
            case 12 -> unusedLoad(cells, 3);
            case 13 -> knownNull(node.next);
            case 14 -> failedInTry(node.next);
            default -> replacedCast(node, bad ? "text" : node);
        };
    }

    static String outcome(int which, boolean bad, boolean flip) {
        progress = 0;
        try {
            progress += run(which, bad, flip);
            return "returned";
        } catch (RuntimeException e) {
            return e.getClass().getName();
        }
    }

    public static void main(String[] args) {
        for (int which = 0; which < CASES; which++) {
            for (int i = 0; i < 500; i++) {
                outcome(which, false, i % 2 == 0);
                Tally.add("sound", progress);
            }
            System.out.println(which + ": " + outcome(which, true, false) + " after " + progress);
            for (int i = 0; i < 60; i++) {
                Tally.add("mixed outcome", outcome(which, i % 3 == 0, i % 2 == 0));
                Tally.add("mixed progress", progress);
            }
        }
        Tally.print();
    }
}
