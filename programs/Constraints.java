import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * A finite-domain constraint solver: propagation to a fixed point, search on the smallest domain, and a trail for
 * backtracking. It counts the solutions of four families of puzzles, whose counts are known from combinatorics.
 */
public final class Constraints {
    /** A variable over the values 0 to 63. Bit v of its domain is set while v is still possible. */
    private static final class Variable {
        final List<Constraint> watchers = new ArrayList<>();
        long domain;

        Variable(long domain) {
            this.domain = domain;
        }

        int choices() {
            return Long.bitCount(domain);
        }

        int min() {
            return Long.numberOfTrailingZeros(domain);
        }

        int max() {
            return 63 - Long.numberOfLeadingZeros(domain);
        }
    }

    /** Returns the domain of the values from low to high inclusive. */
    private static long between(int low, int high) {
        if (low > high || high < 0 || low > 63) {
            return 0;
        }
        return (-1L << Math.max(low, 0)) & (-1L >>> (63 - Math.min(high, 63)));
    }

    private abstract static class Constraint {
        final Variable[] scope;
        boolean queued;

        Constraint(Variable... scope) {
            this.scope = scope;
        }

        /** Removes values that cannot be part of a solution, and returns false if a domain becomes empty. */
        abstract boolean propagate(Solver solver);
    }

    /** Two variables are not a given distance apart. With a distance of zero, they differ. */
    private static final class NotApart extends Constraint {
        private final int distance;

        NotApart(Variable first, Variable second, int distance) {
            super(first, second);
            this.distance = distance;
        }

        @Override
        boolean propagate(Solver solver) {
            return exclude(solver, scope[0], scope[1]) && exclude(solver, scope[1], scope[0]);
        }

        private boolean exclude(Solver solver, Variable from, Variable to) {
            return from.choices() > 1 || solver.restrict(to, ~(from.domain << distance | from.domain >>> distance));
        }
    }

    private static final class AllDifferent extends Constraint {
        AllDifferent(Variable... scope) {
            super(scope);
        }

        @Override
        boolean propagate(Solver solver) {
            long taken = 0;
            for (Variable variable : scope) {
                if (variable.choices() == 1) {
                    if ((taken & variable.domain) != 0) {
                        return false;
                    }
                    taken |= variable.domain;
                }
            }
            for (Variable variable : scope) {
                if (variable.choices() > 1 && !solver.restrict(variable, ~taken)) {
                    return false;
                }
            }
            return true;
        }
    }

    private static final class Sum extends Constraint {
        private final int total;

        Sum(int total, Variable... terms) {
            super(terms);
            this.total = total;
        }

        @Override
        boolean propagate(Solver solver) {
            int least = 0;
            int most = 0;
            for (Variable term : scope) {
                least += term.min();
                most += term.max();
            }
            for (Variable term : scope) {
                if (!solver.restrict(term, between(total - most + term.max(), total - least + term.min()))) {
                    return false;
                }
            }
            return true;
        }
    }

    /** An entry of the trail: the domain that a variable had before it was narrowed. */
    private record Change(Variable variable, long domain, Change earlier) {}

    private static final class Solver {
        private final List<Variable> variables = new ArrayList<>();
        private final ArrayDeque<Constraint> agenda = new ArrayDeque<>();
        private Change trail;
        long guesses;

        Variable[] newVariables(int count, int values) {
            Variable[] created = new Variable[count];
            for (int i = 0; i < count; i++) {
                created[i] = new Variable(between(0, values - 1));
                variables.add(created[i]);
            }
            return created;
        }

        void require(Constraint constraint) {
            for (Variable variable : constraint.scope) {
                variable.watchers.add(constraint);
            }
            schedule(constraint);
        }

        boolean restrict(Variable variable, long allowed) {
            long narrowed = variable.domain & allowed;
            if (narrowed != 0 && narrowed != variable.domain) {
                trail = new Change(variable, variable.domain, trail);
                variable.domain = narrowed;
                for (Constraint watcher : variable.watchers) {
                    schedule(watcher);
                }
            }
            return narrowed != 0;
        }

        long countSolutions() {
            if (!reachFixedPoint()) {
                return 0;
            }
            Variable variable = mostConstrained();
            if (variable == null) {
                return 1;
            }
            long solutions = 0;
            Change mark = trail;
            for (long untried = variable.domain; untried != 0; untried &= untried - 1) {
                guesses++;
                restrict(variable, Long.lowestOneBit(untried));
                solutions += countSolutions();
                for (; trail != mark; trail = trail.earlier()) {
                    trail.variable().domain = trail.domain();
                }
            }
            return solutions;
        }

        private void schedule(Constraint constraint) {
            if (!constraint.queued) {
                constraint.queued = true;
                agenda.add(constraint);
            }
        }

        /** Empties the agenda, even after a contradiction, so that the next guess starts clean. */
        private boolean reachFixedPoint() {
            boolean consistent = true;
            while (!agenda.isEmpty()) {
                Constraint constraint = agenda.remove();
                constraint.queued = false;
                consistent = consistent && constraint.propagate(this);
            }
            return consistent;
        }

        private Variable mostConstrained() {
            Variable best = null;
            for (Variable variable : variables) {
                if (variable.choices() > 1 && (best == null || variable.choices() < best.choices())) {
                    best = variable;
                }
            }
            return best;
        }
    }

    private static final int LEVELS = 5;

    private enum Puzzle {
        /** Queens on a chessboard, none attacking another. */
        QUEENS {
            @Override
            long pose(Solver solver, int level) {
                int n = 5 + level;
                Variable[] columns = solver.newVariables(n, n);
                solver.require(new AllDifferent(columns));
                for (int row = 0; row < n; row++) {
                    for (int above = 0; above < row; above++) {
                        solver.require(new NotApart(columns[above], columns[row], row - above));
                    }
                }
                long[] knownCounts = {10, 4, 40, 92, 352};
                return knownCounts[level];
            }
        },
        /** Colourings of a ring with four colours, counted by its chromatic polynomial. */
        RING_COLOURINGS {
            @Override
            long pose(Solver solver, int level) {
                int n = 4 + level;
                Variable[] ring = solver.newVariables(n, 4);
                long paths = 1;
                for (int i = 0; i < n; i++) {
                    solver.require(new NotApart(ring[i], ring[(i + 1) % n], 0));
                    paths *= 3;
                }
                return paths + (n % 2 == 0 ? 3 : -3);
            }
        },
        /** Permutations that move every element, counted by Euler's recurrence. */
        DERANGEMENTS {
            @Override
            long pose(Solver solver, int level) {
                int n = 4 + level;
                Variable[] places = solver.newVariables(n, n);
                solver.require(new AllDifferent(places));
                long count = 1;
                for (int i = 0; i < n; i++) {
                    solver.restrict(places[i], ~(1L << i));
                    count = (i + 1) * count + (i % 2 == 0 ? -1 : 1);
                }
                return count;
            }
        },
        /** Tables of three by three whose rows and columns all have one sum, counted by MacMahon's formula. */
        SEMI_MAGIC_SQUARES {
            @Override
            long pose(Solver solver, int level) {
                int sum = 3 + 3 * level;
                Variable[] cells = solver.newVariables(9, sum + 1);
                for (int i = 0; i < 3; i++) {
                    solver.require(new Sum(sum, cells[3 * i], cells[3 * i + 1], cells[3 * i + 2]));
                    solver.require(new Sum(sum, cells[i], cells[i + 3], cells[i + 6]));
                }
                return (sum + 1L) * (sum + 2) * (sum * sum + 3 * sum + 4) / 8;
            }
        };

        /** States the puzzle to the solver and returns the number of solutions that it must find. */
        abstract long pose(Solver solver, int level);
    }

    public static void main(String[] args) {
        int rounds = Benchmark.size(args, "constraints", "rounds", 40);
        Puzzle[] puzzles = Puzzle.values();
        long[] solutions = new long[puzzles.length];
        long[] guesses = new long[puzzles.length];
        for (int round = 0; round < rounds; round++) {
            for (Puzzle puzzle : puzzles) {
                Solver solver = new Solver();
                long expected = puzzle.pose(solver, round % LEVELS);
                long found = solver.countSolutions();
                Benchmark.checkEqual("the number of " + puzzle, expected, found);
                solutions[puzzle.ordinal()] += found;
                guesses[puzzle.ordinal()] += solver.guesses;
            }
        }
        for (Puzzle puzzle : puzzles) {
            int index = puzzle.ordinal();
            System.out.println(puzzle + ": " + solutions[index] + " solutions in " + guesses[index] + " guesses");
        }
    }
}
