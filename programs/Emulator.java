/**
 * Emulates a small register machine, in one loop around one large switch, with its memory in a byte array. The machine
 * sieves for primes and sums their digits, which is checked by doing the same directly.
 */
public final class Emulator {
    private enum Op {
        HALT, SET, MOVE, ADD, ADD_SMALL, MULTIPLY, DIVIDE, REMAINDER, LOAD, STORE,
        JUMP, JUMP_IF, JUMP_UNLESS_LESS, CALL, RETURN
    }

    private static final Op[] OPS = Op.values();
    private static final int LIMIT = 2000;

    // The registers that the program uses.
    private static final int END = 0;
    private static final int NUMBER = 1;
    private static final int MULTIPLE = 2;
    private static final int MARK = 3;
    private static final int TOTAL = 4;
    private static final int TEN = 5;
    private static final int REST = 6;

    private static final int[] PROGRAM = {
        /* 0 */ encode(Op.SET, NUMBER, 0, 2),
        /* 1 */ encode(Op.SET, TEN, 0, 10),
        /* 2 */ encode(Op.JUMP_UNLESS_LESS, NUMBER, END, 15),
        /* 3 */ encode(Op.LOAD, MARK, NUMBER, 0),
        /* 4 */ encode(Op.JUMP_IF, MARK, 0, 13),
        /* 5 */ encode(Op.CALL, 0, 0, 16),
        /* 6 */ encode(Op.MOVE, MULTIPLE, NUMBER, 0),
        /* 7 */ encode(Op.MULTIPLY, MULTIPLE, NUMBER, 0),
        /* 8 */ encode(Op.SET, MARK, 0, 1),
        /* 9 */ encode(Op.JUMP_UNLESS_LESS, MULTIPLE, END, 13),
        /* 10 */ encode(Op.STORE, MARK, MULTIPLE, 0),
        /* 11 */ encode(Op.ADD, MULTIPLE, NUMBER, 0),
        /* 12 */ encode(Op.JUMP, 0, 0, 9),
        /* 13 */ encode(Op.ADD_SMALL, NUMBER, 0, 1),
        /* 14 */ encode(Op.JUMP, 0, 0, 2),
        /* 15 */ encode(Op.HALT, 0, 0, 0),
        /* 16 */ encode(Op.MOVE, REST, NUMBER, 0),
        /* 17 */ encode(Op.MOVE, MARK, REST, 0),
        /* 18 */ encode(Op.REMAINDER, MARK, TEN, 0),
        /* 19 */ encode(Op.ADD, TOTAL, MARK, 0),
        /* 20 */ encode(Op.DIVIDE, REST, TEN, 0),
        /* 21 */ encode(Op.JUMP_IF, REST, 0, 17),
        /* 22 */ encode(Op.RETURN, 0, 0, 0),
    };

    private final int[] registers = new int[8];
    private final int[] returns = new int[4];
    private final byte[] memory = new byte[LIMIT];
    private int depth;
    private int counter;
    private long steps;

    private static int encode(Op op, int target, int source, int constant) {
        return op.ordinal() | target << 8 | source << 12 | constant << 16;
    }

    private void run() {
        while (true) {
            int word = PROGRAM[counter++];
            int target = word >> 8 & 15;
            int source = registers[word >> 12 & 15];
            int constant = word >> 16;
            steps++;
            switch (OPS[word & 0xff]) {
                case HALT -> {
                    return;
                }
                case SET -> registers[target] = constant;
                case MOVE -> registers[target] = source;
                case ADD -> registers[target] += source;
                case ADD_SMALL -> registers[target] += constant;
                case MULTIPLY -> registers[target] *= source;
                case DIVIDE -> registers[target] /= source;
                case REMAINDER -> registers[target] %= source;
                case LOAD -> registers[target] = memory[source];
                case STORE -> memory[source] = (byte) registers[target];
                case JUMP -> counter = constant;
                case JUMP_IF -> counter = registers[target] != 0 ? constant : counter;
                case JUMP_UNLESS_LESS -> counter = registers[target] < source ? counter : constant;
                case CALL -> {
                    returns[depth++] = counter;
                    counter = constant;
                }
                case RETURN -> counter = returns[--depth];
            }
        }
    }

    /** For each limit, the sum of the digits of the primes below it. */
    private static int[] expectedTotals() {
        int[] totals = new int[LIMIT + 1];
        for (int number = 2; number < LIMIT; number++) {
            int divisor = 2;
            while (divisor * divisor <= number && number % divisor != 0) {
                divisor++;
            }
            totals[number + 1] = totals[number];
            for (int rest = divisor * divisor > number ? number : 0; rest > 0; rest /= 10) {
                totals[number + 1] += rest % 10;
            }
        }
        return totals;
    }

    public static void main(String[] args) {
        int runs = Benchmark.size(args, "emulator", "runs", 1500);
        int[] expected = expectedTotals();
        long steps = 0;
        long totals = 0;
        for (int run = 0; run < runs; run++) {
            Emulator machine = new Emulator();
            int end = LIMIT - run % 500;
            machine.registers[END] = end;
            machine.run();
            Benchmark.checkEqual("the sum of the digits", expected[end], machine.registers[TOTAL]);
            steps += machine.steps;
            totals += machine.registers[TOTAL];
        }
        System.out.println(runs + " runs, " + steps + " instructions, digits adding up to " + totals);
    }
}
