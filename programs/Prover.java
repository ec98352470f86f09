import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A tautology prover with the leak described in section 7.1 of Agesen, Detlefs and Moss, "Garbage Collection and Local
 * Variable Type-Precision and Liveness in Java Virtual Machines". Conjectures are read as bulky S-expressions and
 * converted to compact formulas. During the long search that follows, only a dead local variable of {@link #prove}
 * refers to the S-expressions: a collector with live-precise maps frees them, and a type-precise one cannot.
 *
 * Every proof is checked against a truth table, and every counterexample by evaluating it.
 */
public final class Prover {
    private static final int FEWEST_VARIABLES = 6;
    private static final int MOST_VARIABLES = 16;
    private static final int LEAVES_PER_VARIABLE = 4;
    private static final int NO_COUNTEREXAMPLE = -1;

    private sealed interface Sexp {}

    private record Atom(String name) implements Sexp {}

    private record SexpList(List<Sexp> items) implements Sexp {}

    private static final class SexpReader {
        private final String text;
        private int position;

        SexpReader(String text) {
            this.text = text;
        }

        Sexp read() {
            while (text.charAt(position) == ' ') {
                position++;
            }
            int start = position++;
            if (text.charAt(start) == '(') {
                List<Sexp> items = new ArrayList<>();
                while (text.charAt(position) != ')') {
                    items.add(read());
                }
                position++;
                return new SexpList(items);
            }
            while (Character.isLetterOrDigit(text.charAt(position))) {
                position++;
            }
            return new Atom(text.substring(start, position));
        }
    }

    private sealed interface Formula {
        /** Returns the simplified formula that is left when one variable is given a value. */
        Formula assume(int variable, Constant value);

        /** Evaluates 64 assignments at once. Each variable has a word, with one bit for each assignment. */
        long evaluate(long[] variables);
    }

    private enum Constant implements Formula {
        FALSE,
        TRUE;

        @Override
        public Formula assume(int variable, Constant value) {
            return this;
        }

        @Override
        public long evaluate(long[] variables) {
            return this == TRUE ? -1 : 0;
        }
    }

    private record Variable(int index) implements Formula {
        @Override
        public Formula assume(int variable, Constant value) {
            return variable == index ? value : this;
        }

        @Override
        public long evaluate(long[] variables) {
            return variables[index];
        }
    }

    private record Not(Formula operand) implements Formula {
        static Formula of(Formula operand) {
            if (operand instanceof Constant) {
                return operand == Constant.TRUE ? Constant.FALSE : Constant.TRUE;
            }
            return operand instanceof Not not ? not.operand : new Not(operand);
        }

        @Override
        public Formula assume(int variable, Constant value) {
            Formula simpler = operand.assume(variable, value);
            return simpler == operand ? this : of(simpler);
        }

        @Override
        public long evaluate(long[] variables) {
            return ~operand.evaluate(variables);
        }
    }

    private enum Connective { AND, OR, XOR }

    private record Binary(Connective connective, Formula left, Formula right) implements Formula {
        static Formula of(Connective connective, Formula left, Formula right) {
            if (left instanceof Constant) {
                boolean holds = left == Constant.TRUE;
                return switch (connective) {
                    case AND -> holds ? right : left;
                    case OR -> holds ? left : right;
                    case XOR -> holds ? Not.of(right) : right;
                };
            }
            return right instanceof Constant ? of(connective, right, left) : new Binary(connective, left, right);
        }

        @Override
        public Formula assume(int variable, Constant value) {
            Formula newLeft = left.assume(variable, value);
            Formula newRight = right.assume(variable, value);
            return newLeft == left && newRight == right ? this : of(connective, newLeft, newRight);
        }

        @Override
        public long evaluate(long[] variables) {
            return switch (connective) {
                case AND -> left.evaluate(variables) & right.evaluate(variables);
                case OR -> left.evaluate(variables) | right.evaluate(variables);
                case XOR -> left.evaluate(variables) ^ right.evaluate(variables);
            };
        }
    }

    /** One function written in two ways. */
    private record Phrasings(String plain, String rewritten) {}

    private final Random random = new Random(13);
    private final Variable[] variables = new Variable[MOST_VARIABLES];
    private int proved;
    private int refuted;
    private long caseSplits;

    private Prover() {
        for (int i = 0; i < variables.length; i++) {
            variables[i] = new Variable(i);
        }
    }

    private static int variablesIn(int conjecture) {
        return FEWEST_VARIABLES + conjecture % (MOST_VARIABLES - FEWEST_VARIABLES + 1);
    }

    /** Every fourth conjecture is rewritten with slips, which usually make it false. */
    private static boolean isCareless(int conjecture) {
        return conjecture % 4 == 1;
    }

    private Phrasings invent(int leaves, int variableCount, boolean careless) {
        if (leaves == 1) {
            String name = "p" + random.nextInt(variableCount);
            return new Phrasings(name, careless && random.nextInt(8) == 0 ? "(not " + name + ")" : name);
        }
        int leftLeaves = 1 + random.nextInt(leaves - 1);
        Phrasings left = invent(leftLeaves, variableCount, careless);
        Phrasings right = invent(leaves - leftLeaves, variableCount, careless);
        String operands = left.plain() + " " + right.plain() + ")";
        String a = left.rewritten();
        String b = right.rewritten();
        return switch (random.nextInt(4)) {
            case 0 -> new Phrasings("(and " + operands, "(not (implies " + a + " (not " + b + ")))");
            case 1 -> new Phrasings("(or " + operands, "(not (and (not " + b + ") (not " + a + ")))");
            case 2 -> new Phrasings("(xor " + operands, "(iff " + b + " (not " + a + "))");
            default -> new Phrasings("(iff " + operands, "(xor (not " + b + ") " + a + ")");
        };
    }

    private List<Sexp> readConjectures(int count) {
        List<Sexp> conjectures = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Phrasings sides = invent(LEAVES_PER_VARIABLE * variablesIn(i), variablesIn(i), isCareless(i));
            conjectures.add(new SexpReader("(iff " + sides.plain() + " " + sides.rewritten() + ")").read());
        }
        return conjectures;
    }

    private Formula convert(Sexp sexp) {
        if (sexp instanceof Atom atom) {
            return variables[Integer.parseInt(atom.name().substring(1))];
        }
        List<Sexp> items = ((SexpList) sexp).items();
        String operator = ((Atom) items.get(0)).name();
        Formula first = convert(items.get(1));
        return switch (operator) {
            case "not" -> Not.of(first);
            case "and" -> Binary.of(Connective.AND, first, convert(items.get(2)));
            case "or" -> Binary.of(Connective.OR, first, convert(items.get(2)));
            case "xor" -> Binary.of(Connective.XOR, first, convert(items.get(2)));
            case "iff" -> Not.of(Binary.of(Connective.XOR, first, convert(items.get(2))));
            case "implies" -> Binary.of(Connective.OR, Not.of(first), convert(items.get(2)));
            default -> throw new IllegalArgumentException("unknown operator " + operator);
        };
    }

    private List<Formula> convertAll(List<Sexp> sexps) {
        List<Formula> formulas = new ArrayList<>();
        for (Sexp sexp : sexps) {
            formulas.add(convert(sexp));
        }
        return formulas;
    }

    /** Splits on each variable in turn. A counterexample has one bit set for each variable that is true. */
    private int findCounterexample(Formula formula, int variable) {
        if (formula instanceof Constant) {
            return formula == Constant.TRUE ? NO_COUNTEREXAMPLE : 0;
        }
        caseSplits++;
        int whenFalse = findCounterexample(formula.assume(variable, Constant.FALSE), variable + 1);
        if (whenFalse != NO_COUNTEREXAMPLE) {
            return whenFalse;
        }
        int whenTrue = findCounterexample(formula.assume(variable, Constant.TRUE), variable + 1);
        return whenTrue == NO_COUNTEREXAMPLE ? NO_COUNTEREXAMPLE : whenTrue | 1 << variable;
    }

    /** Evaluates the 64 rows of the truth table that start at a multiple of 64. */
    private static long truthTableRows(Formula formula, int firstRow) {
        long[] columns = new long[MOST_VARIABLES];
        for (int variable = 0; variable < columns.length; variable++) {
            // The first six variables alternate within a word in runs of 1, 2, 4 and so on. The rest are constant.
            columns[variable] = variable < 6 ? alternatingRuns(1 << variable) : -(firstRow >> variable & 1);
        }
        return formula.evaluate(columns);
    }

    private static long alternatingRuns(int runLength) {
        long word = ((1L << runLength) - 1) << runLength;
        for (int filled = 2 * runLength; filled < 64; filled *= 2) {
            word |= word << filled;
        }
        return word;
    }

    private void decideAll(List<Formula> conjectures) {
        for (int i = 0; i < conjectures.size(); i++) {
            Formula conjecture = conjectures.get(i);
            int counterexample = findCounterexample(conjecture, 0);
            if (counterexample == NO_COUNTEREXAMPLE) {
                for (int row = 0; row < 1 << variablesIn(i); row += 64) {
                    Benchmark.check(truthTableRows(conjecture, row) == -1, "a false conjecture was proved");
                }
                proved++;
            } else {
                long rows = truthTableRows(conjecture, counterexample & ~63);
                Benchmark.check((rows >> counterexample % 64 & 1) == 0, "a counterexample satisfies its conjecture");
                Benchmark.check(isCareless(i), "a theorem was refuted");
                refuted++;
            }
        }
    }

    private void prove(int count) {
        List<Sexp> sexps = readConjectures(count);
        List<Formula> conjectures = convertAll(sexps);
        // From here on, sexps is dead but still in scope.
        decideAll(conjectures);
    }

    public static void main(String[] args) {
        int count = Benchmark.size(args, "prover", "conjectures", 40);
        Prover prover = new Prover();
        prover.prove(count);
        System.out.println(count + " conjectures: " + prover.proved + " proved, " + prover.refuted + " refuted");
        System.out.println(prover.caseSplits + " case splits");
    }
}
