/** Keeps a tree of so many megabytes alive through minor collections with equal survivors, and then major ones. */
public class LiveTree {
    static final int NODE_BYTES = 16;
    static final LiveTree[] RECENT = new LiveTree[1024];
    static LiveTree kept;

    LiveTree left;
    LiveTree right;

    static LiveTree grow(int nodes) {
        if (nodes == 0) {
            return null;
        }
        LiveTree tree = new LiveTree();
        tree.left = grow(nodes / 2);
        tree.right = grow(nodes - 1 - nodes / 2);
        return tree;
    }

    public static void main(String[] args) {
        kept = grow((Integer.parseInt(args[0]) << 20) / NODE_BYTES);
        System.gc();
        System.err.println("built");
        for (int i = 0; i < 500_000; i++) {
            RECENT[i % RECENT.length] = grow(31);
        }
        for (int i = 0; i < 7; i++) {
            System.gc();
        }
    }
}
