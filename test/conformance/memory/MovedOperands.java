// Guards references that are on the operand stack, or remembered by the compiler, when their object moves: receivers,
// earlier arguments, store targets, half-built objects, locks and exceptions in flight.
// options: -Xmx16m -Xmn1m
public class MovedOperands {
    static final class Node {
        int value;
        Node next;

        Node(int value, Node next) {
            this.value = value;
            this.next = next;
        }

        int plus(Node other, long wide, int last) {
            return value + other.value * 3 + (int) (wide >> 32) + last;
        }
    }

    static final class Carrier extends RuntimeException {
        final Node node;

        Carrier(Node node) {
            this.node = node;
        }
    }

    static Node shared;

    /** Allocates enough that a small nursery fills every few hundred calls. */
    static int move(int value) {
        Garbage.latest = new byte[2000 + value % 7 * 100];
        return value;
    }

    static Node moved(Node node) {
        move(node.value);
        return node;
    }

    static int receiverAndArguments(Node a, Node b) {
        return a.plus(b.next, (long) a.value << 32, move(1));
    }

    static int storeTargets(Node node, int[] cells) {
        node.value += move(2);
        cells[1] += move(3);
        return node.value + cells[1];
    }

    static int halfBuilt(int i) {
        Node outer = new Node(move(i), new Node(move(i + 1), null));
        return outer.value * outer.next.value;
    }

    static boolean identity(Node node) {
        return node.next == moved(node).next && shared == moved(shared);
    }

    static int rememberedLoad(Node node) {
        int before = node.next.value;
        Garbage.latest = new byte[3000];
        node.next.value = before + 1;
        return node.next.value;
    }

    static int inFlight(Node node) {
        try {
            synchronized (node) {
                try {
                    throw new Carrier(node);
                } finally {
                    move(4);
                }
            }
        } catch (Carrier e) {
            return e.node == node ? e.node.value : -1;
        }
    }

    public static void main(String[] args) {
        for (int i = 0; i < 1000; i++) {
            Node node = new Node(i, new Node(-i, null));
            shared = node.next;
            Tally.add("receiver and arguments", receiverAndArguments(node, node));
            Tally.add("store targets", storeTargets(node, new int[] {0, i}));
            Tally.add("half built", halfBuilt(i));
            Tally.add("identity", identity(node));
            Tally.add("remembered load", rememberedLoad(node) + shared.value);
            Tally.add("in flight", inFlight(node));
        }
        Tally.print();
    }
}
