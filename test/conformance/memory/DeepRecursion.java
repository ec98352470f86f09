// Guards recursion 100,000 deep in compiled code. Every frame holds references and allocates, and collections happen on
// the way down, at the bottom and on the way up. The optional argument multiplies the garbage.
// options: -Xss64m -Xmx64m -Xmn2m
// stress: 4999
public class DeepRecursion {
    static final int DEPTH = 100_000;
    static final int FRAMES_PER_GARBAGE = 500;

    static final class Link {
        final Link parent;
        final int depth;

        Link(Link parent, int depth) {
            this.parent = parent;
            this.depth = depth;
        }
    }

    static int kilobytesOnTheWay;
    static int kilobytesAtTheBottom;

    static long descend(Link parent, int depth) {
        if (depth == 0) {
            Garbage.make(kilobytesAtTheBottom);
            return length(parent);
        }
        Link link = new Link(parent, depth);
        long scaled = depth * 0x100000001L;
        litter(depth);
        long below = descend(link, depth - 1);
        litter(depth);
        if (link.parent != parent || link.depth != depth || parent.depth != depth + 1) {
            throw new IllegalStateException("wrong references at depth " + depth);
        }
        return below * 31 + scaled + link.depth;
    }

    static void litter(int depth) {
        if (depth % FRAMES_PER_GARBAGE == 1) {
            Garbage.make(kilobytesOnTheWay);
        }
    }

    static int length(Link last) {
        int length = 0;
        for (Link link = last; link != null; link = link.parent) {
            length++;
        }
        return length;
    }

    static long run(int depth) {
        return descend(new Link(null, depth + 1), depth);
    }

    public static void main(String[] args) {
        int scale = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        // The warm-up takes every path of the deep run, so that none of them is cold in the compiled code.
        kilobytesOnTheWay = 2;
        kilobytesAtTheBottom = 2;
        long warm = 0;
        for (int i = 0; i < 600; i++) {
            warm += run(10);
        }
        System.out.println(warm);
        kilobytesOnTheWay = 32 * scale;
        kilobytesAtTheBottom = 32 * 1024 * scale;
        System.out.println(run(DEPTH));
    }
}
