import java.lang.ref.WeakReference;
import java.util.Random;

/** Builds and breaks a random graph in every way that makes or drops a reference. It takes a seed and a mode. */
public class Graphs {
    static final class Node implements Cloneable {
        Node left;
        Node right;
        Object extra;

        Node(Node left) {
            this.left = left;
        }

        Node copy() throws CloneNotSupportedException {
            return (Node) clone();
        }
    }

    static final class Carrier extends RuntimeException {
        final Node load;

        Carrier(Node load) {
            this.load = load;
        }
    }

    static class Late {
        static final String NAME = "late";
        static Object value = new Node(step(new Node(null), 1));
    }

    static final Node[] TABLE = new Node[6];
    static Random random;
    static Node single;

    public static void main(String[] args) throws Exception {
        random = new Random(Long.parseLong(args[0]));
        if (args[1].equals("weak")) {
            single = new Node(null);
            single.extra = new WeakReference<>(new Node(single));
            System.gc();
        }
        Thread other = new Thread(Graphs::churn);
        if (args[1].equals("threads")) {
            other.start();
        }
        churn();
        other.join();
    }

    static void churn() {
        Node local = new Node(null);
        for (int round = 0; round < 60; round++) {
            Node before = new Node(local.right);
            try {
                local = join(before, step(local, 3));
                before.extra = local;
            } catch (Carrier carrier) {
                local = carrier.load;
            } catch (RuntimeException | LinkageError failure) {
                local = new Node(null);
            }
            Thread.yield();
        }
    }

    static Node join(Node first, Node second) {
        first.right = second;
        return random.nextBoolean() ? first : second;
    }

    static synchronized Node step(Node node, int depth) {
        Node mine = new Node(TABLE[random.nextInt(TABLE.length)]);
        switch (random.nextInt(14)) {
            case 0 -> node.left = node.right = mine.right = node;
            case 1 -> TABLE[random.nextInt(TABLE.length)] = node;
            case 2 -> single = single == null ? mine : null;
            case 3 -> System.arraycopy(TABLE, 1, TABLE, 0, TABLE.length - 1);
            case 4 -> node.extra = new Node[2][2];
            case 5 -> node.extra = ("name " + random.nextInt(4)).intern();
            case 6 -> throw new Carrier(mine);
            case 7 -> node.left.left.right = mine;
            case 8 -> node.extra = depth == 2 ? Late.value : TABLE.clone();
            case 9 -> Thread.yield();
            case 10 -> {
                try {
                    return node.copy();
                } catch (CloneNotSupportedException impossible) {
                    throw new AssertionError(impossible);
                }
            }
            case 11 -> node = mine.left == null ? node : mine.left;
            default -> node.right = null;
        }
        return depth == 0 ? mine : join(mine, step(node, depth - 1));
    }
}
