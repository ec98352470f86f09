import java.util.Random;

/**
 * Plays reversi against itself by alpha-beta search, on bitboards and with a transposition table. It allocates almost
 * nothing. Shallow searches are checked against plain minimax.
 */
public final class Reversi {
    private static final int DEPTH = 5;
    private static final int CHECKED_DEPTH = 2;
    private static final int RANDOM_OPENING_MOVES = 6;
    private static final int INFINITY = 1_000_000;
    private static final int TABLE_BITS = 12;
    private static final long CORNERS = 0x8100000000000081L;
    private static final long NOT_EDGE_FILES = 0x7e7e7e7e7e7e7e7eL;
    private static final int[] DIRECTIONS = {1, 7, 8, 9};

    /** The best move that an earlier search found in a position, which the next one tries first. */
    private final long[] tableKeys = new long[1 << TABLE_BITS];
    private final byte[] tableMoves = new byte[1 << TABLE_BITS];
    private long nodes;

    private static long step(long discs, int direction, boolean up) {
        return up ? discs << direction : discs >>> direction;
    }

    /** The runs of the opponent's discs that start beside the given ones. */
    private static long run(long from, long theirs, int direction, boolean up) {
        long crossable = direction == 8 ? theirs : theirs & NOT_EDGE_FILES;
        long run = step(from, direction, up) & crossable;
        for (int length = 1; length < 6; length++) {
            run |= step(run, direction, up) & crossable;
        }
        return run;
    }

    private static long moves(long mine, long theirs) {
        long ends = 0;
        for (int direction : DIRECTIONS) {
            ends |= run(mine, theirs, direction, true) << direction;
            ends |= run(mine, theirs, direction, false) >>> direction;
        }
        return ends & ~(mine | theirs);
    }

    private static long flips(long move, long mine, long theirs) {
        long flipped = 0;
        for (int direction : DIRECTIONS) {
            for (int side = 0; side < 2; side++) {
                long run = run(move, theirs, direction, side == 0);
                if ((step(run, direction, side == 0) & mine) != 0) {
                    flipped |= run;
                }
            }
        }
        return flipped;
    }

    private static int evaluate(long mine, long theirs) {
        int corners = Long.bitCount(mine & CORNERS) - Long.bitCount(theirs & CORNERS);
        int mobility = Long.bitCount(moves(mine, theirs)) - Long.bitCount(moves(theirs, mine));
        return 30 * corners + 4 * mobility + Long.bitCount(mine) - Long.bitCount(theirs);
    }

    private static int minimax(long mine, long theirs, int depth) {
        long untried = moves(mine, theirs);
        if (depth == 0 || untried == 0) {
            return evaluate(mine, theirs);
        }
        int best = -INFINITY;
        for (; untried != 0; untried &= untried - 1) {
            long move = untried & -untried;
            long flipped = flips(move, mine, theirs);
            best = Math.max(best, -minimax(theirs ^ flipped, mine | flipped | move, depth - 1));
        }
        return best;
    }

    private static long keyOf(long mine, long theirs) {
        return mine * 0x9e3779b97f4a7c15L + Long.rotateLeft(theirs * 0xc2b2ae3d27d4eb4fL, 29);
    }

    private static int slotOf(long key) {
        return (int) (key >>> 64 - TABLE_BITS);
    }

    private int search(long mine, long theirs, int depth, int alpha, int beta) {
        nodes++;
        long untried = depth == 0 ? 0 : moves(mine, theirs);
        if (untried == 0) {
            return evaluate(mine, theirs);
        }
        long key = keyOf(mine, theirs);
        int slot = slotOf(key);
        long favourite = tableKeys[slot] == key ? untried & 1L << tableMoves[slot] : 0;
        int best = -INFINITY;
        long bestMove = 0;
        while (untried != 0 && best < beta) {
            long move = (untried & favourite) != 0 ? favourite : untried & -untried;
            untried ^= move;
            long flipped = flips(move, mine, theirs);
            int score = -search(theirs ^ flipped, mine | flipped | move, depth - 1, -beta, -Math.max(alpha, best));
            if (score > best) {
                best = score;
                bestMove = move;
            }
        }
        tableKeys[slot] = key;
        tableMoves[slot] = (byte) Long.numberOfTrailingZeros(bestMove);
        return best;
    }

    private long choose(long mine, long theirs, int depth) {
        int shallow = search(mine, theirs, CHECKED_DEPTH, -INFINITY, INFINITY);
        Benchmark.checkEqual("the value of a position", minimax(mine, theirs, CHECKED_DEPTH), shallow);
        search(mine, theirs, depth, -INFINITY, INFINITY);
        return 1L << tableMoves[slotOf(keyOf(mine, theirs))];
    }

    private static long anyOf(long moves, Random random) {
        long left = moves;
        for (int skipped = random.nextInt(Long.bitCount(moves)); skipped > 0; skipped--) {
            left &= left - 1;
        }
        return left & -left;
    }

    public static void main(String[] args) {
        int turns = Benchmark.size(args, "reversi", "turns", 150);
        Reversi player = new Reversi();
        Random random = new Random(15);
        int games = 0;
        long digest = 0;
        for (int turn = 0; turn < turns; games++) {
            long mine = 0x0000000810000000L;
            long theirs = 0x0000001008000000L;
            for (int ply = 0; turn < turns && (moves(mine, theirs) | moves(theirs, mine)) != 0; ply++, turn++) {
                long legal = moves(mine, theirs);
                long move = 0;
                if (legal != 0) {
                    move = ply < RANDOM_OPENING_MOVES ? anyOf(legal, random) : player.choose(mine, theirs, DEPTH);
                }
                long flipped = flips(move, mine, theirs);
                Benchmark.check((move & ~legal) == 0 && (move == 0) == (flipped == 0), "an illegal move was chosen");
                long moved = mine | flipped | move;
                mine = theirs ^ flipped;
                theirs = moved;
                digest = 31 * digest + Long.numberOfTrailingZeros(move);
            }
        }
        System.out.println(turns + " turns of " + games + " games, " + player.nodes + " positions searched");
        System.out.println("digest " + Long.toHexString(digest));
    }
}
