package java.util;

/**
 * The balanced search tree behind {@link TreeMap}: the heights of each node's subtrees differ by at most one. A node
 * keeps its key for life, so an iterator's next node survives the removal of any other. A flag named {@code up} picks
 * a direction, true being toward greater keys, which lets one method serve both mirror images.
 */
final class AvlTree<K, V> {
    final Comparator<? super K> order;
    private Node<K, V> root;
    int size;
    int modCount;

    AvlTree(Comparator<? super K> order) {
        this.order = order;
    }

    int compare(Object a, Object b) {
        return NaturalOrder.compare(order, a, b);
    }

    Node<K, V> find(Object key) {
        if (order == null) {
            Objects.requireNonNull(key);
        }
        Node<K, V> node = root;
        while (node != null) {
            int sign = compare(key, node.key);
            if (sign == 0) {
                break;
            }
            node = node.child(sign > 0);
        }
        return node;
    }

    /** Returns the closest node beyond a key in one direction, or at the key if that is allowed. */
    Node<K, V> nearest(Object key, boolean up, boolean inclusive) {
        Node<K, V> best = null;
        Node<K, V> node = root;
        while (node != null) {
            int sign = compare(key, node.key);
            if (sign == 0 && inclusive) {
                return node;
            }
            if (up ? sign < 0 : sign > 0) {
                best = node;
                node = node.child(!up);
            } else {
                node = node.child(up);
            }
        }
        return best;
    }

    Node<K, V> extreme(boolean up) {
        return root == null ? null : root.extreme(up);
    }

    V put(K key, V value) {
        if (root == null) {
            // The first key has no other to meet, but an incomparable one must still be refused.
            compare(key, key);
        }
        Node<K, V> parent = null;
        int sign = 0;
        for (Node<K, V> node = root; node != null; node = node.child(sign > 0)) {
            sign = compare(key, node.key);
            if (sign == 0) {
                return node.setValue(value);
            }
            parent = node;
        }
        attach(parent, sign > 0, new Node<>(key, value));
        size++;
        modCount++;
        rebalanceFrom(parent);
        return null;
    }

    void remove(Node<K, V> node) {
        Node<K, V> shortened = node.parent;
        if (node.left == null || node.right == null) {
            replace(node, node.left != null ? node.left : node.right);
        } else {
            Node<K, V> heir = node.right.extreme(false);
            shortened = heir.parent == node ? heir : heir.parent;
            replace(heir, heir.right);
            attach(heir, false, node.left);
            attach(heir, true, node.right);
            heir.height = node.height;
            replace(node, heir);
        }
        node.parent = null;
        node.left = null;
        node.right = null;
        size--;
        modCount++;
        rebalanceFrom(shortened);
    }

    void clear() {
        root = null;
        size = 0;
        modCount++;
    }

    private void attach(Node<K, V> parent, boolean up, Node<K, V> child) {
        if (parent == null) {
            root = child;
        } else if (up) {
            parent.right = child;
        } else {
            parent.left = child;
        }
        if (child != null) {
            child.parent = parent;
        }
    }

    private void replace(Node<K, V> old, Node<K, V> replacement) {
        attach(old.parent, old.parent != null && old.parent.right == old, replacement);
    }

    /** Repairs the path to the root, stopping at the first subtree whose height is as it was. */
    private void rebalanceFrom(Node<K, V> node) {
        while (node != null) {
            int oldHeight = node.height;
            int lean = height(node.right) - height(node.left);
            if (lean > 1 || lean < -1) {
                boolean up = lean > 0;
                Node<K, V> heavy = node.child(up);
                if (height(heavy.child(!up)) > height(heavy.child(up))) {
                    liftChild(heavy, !up);
                }
                node = liftChild(node, up);
            } else {
                measure(node);
            }
            node = node.height == oldHeight ? null : node.parent;
        }
    }

    /** Rotates a child into its parent's place, and returns it. */
    private Node<K, V> liftChild(Node<K, V> parent, boolean up) {
        Node<K, V> child = parent.child(up);
        replace(parent, child);
        attach(parent, up, child.child(!up));
        attach(child, !up, parent);
        measure(parent);
        measure(child);
        return child;
    }

    private static int height(Node<?, ?> node) {
        return node == null ? 0 : node.height;
    }

    private static void measure(Node<?, ?> node) {
        node.height = 1 + Math.max(height(node.left), height(node.right));
    }

    static final class Node<K, V> extends AbstractMap.SimpleEntry<K, V> {
        Node<K, V> parent;
        Node<K, V> left;
        Node<K, V> right;
        int height = 1;

        Node(K key, V value) {
            super(key, value);
        }

        Node<K, V> child(boolean up) {
            return up ? right : left;
        }

        Node<K, V> extreme(boolean up) {
            Node<K, V> node = this;
            while (node.child(up) != null) {
                node = node.child(up);
            }
            return node;
        }

        Node<K, V> neighbour(boolean up) {
            if (child(up) != null) {
                return child(up).extreme(!up);
            }
            Node<K, V> node = this;
            while (node.parent != null && node.parent.child(up) == node) {
                node = node.parent;
            }
            return node.parent;
        }
    }
}
