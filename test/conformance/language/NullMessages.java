import java.util.ArrayList;
import java.util.List;

// Guards the text of NullPointerException (JEP 358): what failed, and the path by which the null was reached.
// The command line's tests also compile this file with -g, so that locals have names.
public class NullMessages {
    static class Node {
        static Node shared;
        Node next;
        Node[] children;
        long weight;
        int index;

        Node find(Object key, String[] names, long limit, List<String> more, StringBuilder text, int[][] grid) {
            return null;
        }

        long nextWeight() {
            return next.weight;
        }

        synchronized long lockedWeight(double scale, Node other) {
            return other.weight;
        }
    }

    static <T> T nothing() {
        return null;
    }

    static String noText() {
        return null;
    }

    static int zero() {
        return 0;
    }

    static void show(Runnable action) {
        try {
            action.run();
            System.out.println("nothing was thrown");
        } catch (NullPointerException e) {
            System.out.println(e.getMessage());
        }
    }

    static void actions(Node node, List<String> list, Object lock, RuntimeException failure) {
        show(() -> System.out.println(node.weight));
        show(() -> node.weight = 1);
        show(() -> node.weight++);
        show(() -> node.find(null, null, 1, null, null, null));
        show(() -> list.add("x"));
        show(() -> lock.hashCode());
        show(() -> ((StringBuilder) lock).append(new StringBuffer()));
        show(() -> {
            synchronized (lock) {
                System.out.println("locked");
            }
        });
        show(() -> {
            throw failure;
        });
    }

    static void arrays(byte[] b, boolean[] z, char[] c, short[] s, int[] i, long[] j, float[] f, double[] d) {
        show(() -> b[0]++);
        show(() -> z[0] = true);
        show(() -> c[0]++);
        show(() -> s[0] = 1);
        show(() -> i[0]++);
        show(() -> j[0] = 1);
        show(() -> f[0]++);
        show(() -> d[0] = 1);
        show(() -> System.out.println(i.length));
        show(() -> i.clone());
        show(() -> new Node().children[0] = null);
        show(() -> new Node().children[0].index++);
        show(() -> new Node().children.clone());
        show(() -> ((String[]) null).clone());
    }

    static Node chain(int length) {
        Node node = new Node();
        node.children = new Node[3];
        node.next = length > 1 ? chain(length - 1) : null;
        return node;
    }

    static void paths(Node one, Node four, Node five, Node six, int at, int[] indices) {
        show(() -> Node.shared.index++);
        show(() -> one.nextWeight());
        show(() -> one.next.index++);
        show(() -> four.next.next.next.next.index++);
        show(() -> five.next.next.next.next.next.index++);
        show(() -> six.next.next.next.next.next.next.index++);
        show(() -> five.next.next.next.next.children[at].index++);
        show(() -> one.children[0].index++);
        show(() -> (new Node[101])[100].index++);
        show(() -> (new Node[30001])[30000].index++);
        show(() -> (new Node[39001])[39000].index++);
        show(() -> one.children[at].index++);
        show(() -> one.children[at - 1].index++);
        show(() -> one.children[one.index].index++);
        show(() -> one.children[zero()].index++);
        show(() -> one.children[indices[at]].index++);
        show(() -> one.children[(new byte[1])[0]].index++);
        show(() -> four.children[indices.length].index++);
        show(() -> one.children[five.next.next.next.next.index].index++);
        show(() -> one.children[indices[indices[indices[indices[indices[indices[0]]]]]]].index++);
        show(() -> (new Node[1][1][1][1][1][1])[0][0][0][0][0][0].index++);
        show(() -> new Node().next.index++);
        show(() -> ((Node) null).index++);
        show(() -> (at > 0 ? one.next : Node.shared).index++);
        show(() -> (at > 0 ? one : four).children[0].index++);
        show(() -> (at > 0 ? one : one).next.index++);
        show(() -> one.next.weight = at > 0 ? 1 : 2);
        show(() -> one.next.weight = one.weight = 5);
    }

    static void results(Node one) {
        show(() -> noText().length());
        show(() -> NullMessages.<Integer>nothing().intValue());
        show(() -> one.find(null, null, 1, null, null, null).index++);
        show(() -> chain(1).next.index++);
        show(() -> {
            List<String> list = new ArrayList<>();
            list.add(null);
            list.get(0).length();
        });
    }

    static void reassigned(long wide, String text, int mode) {
        if (mode == 0) {
            text.length();
        } else if (mode == 1) {
            text = null;
            text.length();
        }
        if (mode == 2) {
            text = null;
        }
        text.length();
    }

    static void inLoop(String text) {
        for (int i = 0; i < 2; i++) {
            text.length();
            text = null;
        }
    }

    static void inHandler(String text) {
        text = null;
        try {
            throw new IllegalStateException();
        } catch (IllegalStateException e) {
            text.length();
        }
    }

    static void incremented(String[] texts, int at) {
        at++;
        texts[at].length();
    }

    static void scopes() {
        {
            String first = "x";
            first.length();
        }
        String second = null;
        second.length();
    }

    static void locals() {
        for (int mode = 0; mode < 4; mode++) {
            int chosen = mode;
            show(() -> reassigned(0, null, chosen));
        }
        show(() -> inLoop("x"));
        show(() -> inHandler("x"));
        show(() -> incremented(new String[2], 0));
        show(() -> new Node().lockedWeight(1, null));
        show(NullMessages::scopes);
    }

    static void withoutDescription() {
        show(() -> {
            throw new NullPointerException();
        });
        show(() -> {
            throw new NullPointerException("the program's own");
        });
        show(() -> System.arraycopy(null, 0, null, 0, 0));
        java.util.function.ToIntFunction<String> length = String::length;
        show(() -> length.applyAsInt(null));
    }

    static int lengthOf(Node node) {
        return node.children.length;
    }

    static void whenHot() {
        Node full = chain(1);
        for (int i = 0; i <= 5000; i++) {
            lengthOf(i < 5000 ? full : new Node());
        }
    }

    public static void main(String[] args) {
        actions(null, null, null, null);
        arrays(null, null, null, null, null, null, null, null);
        paths(chain(1), chain(4), chain(5), chain(6), 1, new int[2]);
        results(chain(1));
        locals();
        withoutDescription();
        show(NullMessages::whenHot);
    }
}
