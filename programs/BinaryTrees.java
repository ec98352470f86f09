import java.util.Random;

/**
 * Immutable AVL trees. An archive grows one key at a time by path copying and then loses half of its keys, while the
 * complete version must stay as it was. Between updates, scratch trees are built, reflected and dropped, so nearly
 * all of the work is allocating and walking small nodes.
 */
public final class BinaryTrees {
    private static final int KEYS_PER_SCRATCH_TREE = 16;
    private static final int LARGEST_SCRATCH_TREE = 2000;

    /** A node of an immutable tree. The empty tree is null. */
    private static final class Node {
        final Node left;
        final int key;
        final Node right;
        final int height;

        Node(Node left, int key, Node right) {
            this.left = left;
            this.key = key;
            this.right = right;
            this.height = 1 + Math.max(height(left), height(right));
        }
    }

    private static int height(Node tree) {
        return tree == null ? 0 : tree.height;
    }

    /** Joins two subtrees whose heights differ by at most two, rotating if they differ by two. */
    private static Node balance(Node left, int key, Node right) {
        if (height(left) > height(right) + 1) {
            Node inner = left.right;
            if (height(left.left) >= height(inner)) {
                return new Node(left.left, left.key, new Node(inner, key, right));
            }
            return new Node(new Node(left.left, left.key, inner.left), inner.key, new Node(inner.right, key, right));
        }
        if (height(right) > height(left) + 1) {
            Node inner = right.left;
            if (height(right.right) >= height(inner)) {
                return new Node(new Node(left, key, inner), right.key, right.right);
            }
            return new Node(new Node(left, key, inner.left), inner.key, new Node(inner.right, right.key, right.right));
        }
        return new Node(left, key, right);
    }

    private static Node insert(Node tree, int key) {
        if (tree == null) {
            return new Node(null, key, null);
        }
        if (key < tree.key) {
            return balance(insert(tree.left, key), tree.key, tree.right);
        }
        if (key > tree.key) {
            return balance(tree.left, tree.key, insert(tree.right, key));
        }
        return tree;
    }

    private static Node remove(Node tree, int key) {
        if (tree == null) {
            return null;
        }
        if (key < tree.key) {
            return balance(remove(tree.left, key), tree.key, tree.right);
        }
        if (key > tree.key) {
            return balance(tree.left, tree.key, remove(tree.right, key));
        }
        if (tree.right == null) {
            return tree.left;
        }
        Node successor = tree.right;
        while (successor.left != null) {
            successor = successor.left;
        }
        return balance(tree.left, successor.key, remove(tree.right, successor.key));
    }

    /** Builds a tree of the keys from first to last inclusive. */
    private static Node range(int first, int last) {
        if (first > last) {
            return null;
        }
        int middle = (first + last) >>> 1;
        return new Node(range(first, middle - 1), middle, range(middle + 1, last));
    }

    /** Builds the search tree that holds the negation of every key. */
    private static Node reflect(Node tree) {
        return tree == null ? null : new Node(reflect(tree.right), -tree.key, reflect(tree.left));
    }

    private static long sum(Node tree) {
        return tree == null ? 0 : sum(tree.left) + tree.key + sum(tree.right);
    }

    /** Tells whether the tree is balanced and in order, with every key strictly between the bounds. */
    private static boolean isValid(Node tree, int below, int above) {
        if (tree == null) {
            return true;
        }
        return below < tree.key && tree.key < above
                && Math.abs(height(tree.left) - height(tree.right)) <= 1
                && isValid(tree.left, below, tree.key)
                && isValid(tree.right, tree.key, above);
    }

    private static long triangular(long n) {
        return n * (n + 1) / 2;
    }

    private static int[] shuffledKeys(int count, Random random) {
        int[] keys = new int[count];
        for (int i = 0; i < count; i++) {
            int other = random.nextInt(i + 1);
            keys[i] = keys[other];
            keys[other] = i + 1;
        }
        return keys;
    }

    public static void main(String[] args) {
        int size = Benchmark.size(args, "binary-trees", "keys", 25_000);
        Random random = new Random(1);
        int[] keys = shuffledKeys(size, random);

        Node archive = null;
        long scratchNodes = 0;
        for (int i = 0; i < size; i++) {
            archive = insert(archive, keys[i]);
            if (i % KEYS_PER_SCRATCH_TREE == 0) {
                int count = 1 + random.nextInt(LARGEST_SCRATCH_TREE);
                Benchmark.checkEqual("the sum of a reflected tree", -triangular(count), sum(reflect(range(1, count))));
                scratchNodes += 2L * count;
            }
        }

        Node evens = archive;
        for (int key : keys) {
            if (key % 2 == 1) {
                evens = remove(evens, key);
            }
        }

        Benchmark.check(isValid(archive, 0, size + 1), "the archive is unbalanced or out of order");
        Benchmark.check(isValid(evens, 0, size + 1), "the tree of even keys is unbalanced or out of order");
        Benchmark.checkEqual("the sum of the archive", triangular(size), sum(archive));
        Benchmark.checkEqual("the sum of the even keys", 2 * triangular(size / 2), sum(evens));
        System.out.println("archive: " + size + " keys, height " + height(archive) + ", sum " + sum(archive));
        System.out.println("even keys: height " + height(evens) + ", sum " + sum(evens));
        System.out.println("scratch nodes: " + scratchNodes);
    }
}
