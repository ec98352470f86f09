import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;

/**
 * A discrete-event simulation of a build farm. Each project is a random graph of dependent tasks, which is run on a
 * few workers under four scheduling policies. Every schedule must respect the dependencies, do exactly the work
 * asked for, and have a length within Graham's bounds for schedulers that never leave a worker needlessly idle.
 */
public final class Scheduler {
    private static final int TASKS_PER_PROJECT = 200;
    private static final int DEPENDENCY_WINDOW = 40;
    private static final int TIME_SLICE = 12;

    private static final class Task {
        final int id;
        final int cost;
        final List<Task> prerequisites = new ArrayList<>();
        final List<Task> dependents = new ArrayList<>();
        /** The cost of the dearest chain of tasks that starts with this one. */
        int chainCost;
        int waitingFor;
        int remaining;
        int startedAt;
        int finishedAt;

        Task(int id, int cost) {
            this.id = id;
            this.cost = cost;
        }

        void reset() {
            waitingFor = prerequisites.size();
            remaining = cost;
            startedAt = -1;
            finishedAt = -1;
        }
    }

    private enum Policy {
        FIRST_COME,
        ROUND_ROBIN {
            @Override
            int turnLength(Task task) {
                return Math.min(task.remaining, TIME_SLICE);
            }
        },
        SHORTEST_FIRST {
            @Override
            Queue<Task> newReadyQueue() {
                return orderedBy(Comparator.comparingInt(task -> task.cost));
            }
        },
        CRITICAL_PATH {
            @Override
            Queue<Task> newReadyQueue() {
                return orderedBy(Comparator.comparingInt(task -> -task.chainCost));
            }
        };

        Queue<Task> newReadyQueue() {
            return new ArrayDeque<>();
        }

        int turnLength(Task task) {
            return task.remaining;
        }

        static Queue<Task> orderedBy(Comparator<Task> urgency) {
            return new PriorityQueue<>(urgency.thenComparingInt(task -> task.id));
        }
    }

    /** A stretch of time for which one worker runs one task. */
    private record Turn(Task task, int start, int end) implements Comparable<Turn> {
        @Override
        public int compareTo(Turn other) {
            return end != other.end ? Integer.compare(end, other.end) : Integer.compare(task.id, other.task.id);
        }
    }

    private static final class Simulation {
        private final Policy policy;
        private final int workers;
        private final Queue<Task> ready;
        private final Queue<Turn> running = new PriorityQueue<>();
        int clock;
        int busyTime;
        int turns;

        Simulation(Policy policy, int workers) {
            this.policy = policy;
            this.workers = workers;
            this.ready = policy.newReadyQueue();
        }

        void run(List<Task> tasks) {
            for (Task task : tasks) {
                task.reset();
                if (task.waitingFor == 0) {
                    ready.add(task);
                }
            }
            dispatch();
            while (!running.isEmpty()) {
                complete(running.remove());
                dispatch();
            }
        }

        private void dispatch() {
            while (running.size() < workers && !ready.isEmpty()) {
                Task task = ready.remove();
                if (task.startedAt < 0) {
                    task.startedAt = clock;
                }
                running.add(new Turn(task, clock, clock + policy.turnLength(task)));
                turns++;
            }
        }

        private void complete(Turn turn) {
            Task task = turn.task();
            clock = turn.end();
            busyTime += turn.end() - turn.start();
            task.remaining -= turn.end() - turn.start();
            if (task.remaining > 0) {
                ready.add(task);
                return;
            }
            task.finishedAt = clock;
            for (Task dependent : task.dependents) {
                if (--dependent.waitingFor == 0) {
                    ready.add(dependent);
                }
            }
        }
    }

    /** Makes a project whose tasks are listed after their prerequisites. */
    private static List<Task> randomProject(Random random) {
        List<Task> tasks = new ArrayList<>();
        for (int id = 0; id < TASKS_PER_PROJECT; id++) {
            Task task = new Task(id, 1 + random.nextInt(random.nextInt(10) == 0 ? 150 : 25));
            for (int edges = Math.min(id, random.nextInt(4)); edges > 0; edges--) {
                Task prerequisite = tasks.get(id - 1 - random.nextInt(Math.min(id, DEPENDENCY_WINDOW)));
                task.prerequisites.add(prerequisite);
                prerequisite.dependents.add(task);
            }
            tasks.add(task);
        }
        for (int id = tasks.size() - 1; id >= 0; id--) {
            Task task = tasks.get(id);
            task.chainCost = task.cost;
            for (Task dependent : task.dependents) {
                task.chainCost = Math.max(task.chainCost, task.cost + dependent.chainCost);
            }
        }
        return tasks;
    }

    private static void audit(List<Task> tasks, int workers, Simulation simulation) {
        int work = 0;
        int criticalPath = 0;
        for (Task task : tasks) {
            work += task.cost;
            criticalPath = Math.max(criticalPath, task.chainCost);
            Benchmark.check(task.finishedAt - task.startedAt >= task.cost, "a task did not get the time it needs");
            for (Task prerequisite : task.prerequisites) {
                Benchmark.check(prerequisite.finishedAt <= task.startedAt, "a task started before its prerequisite");
            }
        }
        int length = simulation.clock;
        Benchmark.checkEqual("the time that workers were busy", work, simulation.busyTime);
        Benchmark.check(length >= criticalPath && length * workers >= work, "a schedule is impossibly short");
        Benchmark.check(length * workers <= work + (workers - 1) * criticalPath, "a schedule left workers idle");
    }

    public static void main(String[] args) {
        int projects = Benchmark.size(args, "scheduler", "projects", 200);
        Random random = new Random(3);
        Policy[] policies = Policy.values();
        long[] lengths = new long[policies.length];
        long[] turns = new long[policies.length];
        for (int project = 0; project < projects; project++) {
            List<Task> tasks = randomProject(random);
            int workers = 3 + random.nextInt(10);
            for (Policy policy : policies) {
                Simulation simulation = new Simulation(policy, workers);
                simulation.run(tasks);
                audit(tasks, workers, simulation);
                lengths[policy.ordinal()] += simulation.clock;
                turns[policy.ordinal()] += simulation.turns;
            }
        }
        for (Policy policy : policies) {
            double meanLength = (double) lengths[policy.ordinal()] / projects;
            System.out.printf("%-14s mean length %.2f, %d turns%n", policy, meanLength, turns[policy.ordinal()]);
        }
    }
}
