import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A pipeline of threads joined by bounded channels that are built on wait and notifyAll. Producers send batches of
 * numbers, workers factorise them, and the main thread multiplies the factors together again. Every batch must arrive
 * exactly once. Only sums and maxima are printed, so the output does not depend on how the threads are scheduled.
 */
public final class ProducerConsumer {
    private static final int PRODUCERS = 2;
    private static final int WORKERS = 3;
    private static final int CHANNEL_CAPACITY = 8;
    private static final int BATCH_SIZE = 200;
    private static final int LARGEST_NUMBER = 100_000;

    /** A bounded queue, which ends when all of its senders have left and it is empty. */
    private static final class Channel<T> {
        private final ArrayDeque<T> messages = new ArrayDeque<>();
        private int senders;

        Channel(int senders) {
            this.senders = senders;
        }

        synchronized void send(T message) throws InterruptedException {
            while (messages.size() == CHANNEL_CAPACITY) {
                wait();
            }
            messages.add(message);
            notifyAll();
        }

        /** Returns the next message, or null at the end. */
        synchronized T receive() throws InterruptedException {
            while (messages.isEmpty() && senders > 0) {
                wait();
            }
            Benchmark.check(messages.size() <= CHANNEL_CAPACITY, "a channel overflowed");
            notifyAll();
            return messages.poll();
        }

        synchronized void leave() {
            senders--;
            notifyAll();
        }
    }

    /** A thread that sends to a channel, and leaves it however its work ends. */
    private abstract static class Stage<T> extends Thread {
        final Channel<T> output;

        Stage(String name, Channel<T> output) {
            super(name);
            this.output = output;
        }

        abstract void work() throws InterruptedException;

        @Override
        public void run() {
            try {
                work();
            } catch (InterruptedException interrupted) {
                Benchmark.fail(getName() + " was interrupted");
            } finally {
                output.leave();
            }
        }
    }

    private record Batch(int serial, int[] numbers) {}

    private record Factor(int prime, Factor smaller) {}

    private record Result(int serial, List<Factor> factorisations) {}

    private static final class Producer extends Stage<Batch> {
        private final int index;
        private final int batches;
        /** The main thread reads this only after joining the producer. */
        long sumSent;

        Producer(int index, int batches, Channel<Batch> output) {
            super("producer-" + index, output);
            this.index = index;
            this.batches = batches;
        }

        @Override
        void work() throws InterruptedException {
            Random random = new Random(12 + index);
            for (int serial = index; serial < batches; serial += PRODUCERS) {
                int[] numbers = new int[BATCH_SIZE];
                for (int i = 0; i < numbers.length; i++) {
                    numbers[i] = 2 + random.nextInt(LARGEST_NUMBER - 1);
                    sumSent += numbers[i];
                }
                output.send(new Batch(serial, numbers));
            }
        }
    }

    private static final class Worker extends Stage<Result> {
        private final Channel<Batch> input;

        Worker(int index, Channel<Batch> input, Channel<Result> output) {
            super("worker-" + index, output);
            this.input = input;
        }

        @Override
        void work() throws InterruptedException {
            for (Batch batch = input.receive(); batch != null; batch = input.receive()) {
                List<Factor> factorisations = new ArrayList<>();
                for (int number : batch.numbers()) {
                    factorisations.add(factorise(number));
                }
                output.send(new Result(batch.serial(), factorisations));
            }
        }

        private static Factor factorise(int number) {
            Factor factors = null;
            int rest = number;
            for (int divisor = 2; divisor * divisor <= rest; divisor += divisor == 2 ? 1 : 2) {
                while (rest % divisor == 0) {
                    factors = new Factor(divisor, factors);
                    rest /= divisor;
                }
            }
            return rest > 1 ? new Factor(rest, factors) : factors;
        }
    }

    private static final class Tally {
        private final boolean[] arrived;
        int batches;
        long sumOfProducts;
        long primes;
        long factors;
        int mostFactors;

        Tally(int expectedBatches) {
            arrived = new boolean[expectedBatches];
        }

        void add(Result result) {
            Benchmark.check(!arrived[result.serial()], "a batch arrived twice");
            arrived[result.serial()] = true;
            batches++;
            for (Factor factorisation : result.factorisations()) {
                int product = 1;
                int count = 0;
                for (Factor factor = factorisation; factor != null; factor = factor.smaller()) {
                    product *= factor.prime();
                    count++;
                }
                sumOfProducts += product;
                factors += count;
                mostFactors = Math.max(mostFactors, count);
                if (count == 1) {
                    primes++;
                }
            }
        }
    }

    public static void main(String[] args) throws InterruptedException {
        int batches = Benchmark.size(args, "producer-consumer", "batches", 2500);
        Channel<Batch> requests = new Channel<>(PRODUCERS);
        Channel<Result> results = new Channel<>(WORKERS);
        List<Producer> producers = new ArrayList<>();
        for (int i = 0; i < PRODUCERS; i++) {
            producers.add(new Producer(i, batches, requests));
        }
        List<Thread> threads = new ArrayList<>(producers);
        for (int i = 0; i < WORKERS; i++) {
            threads.add(new Worker(i, requests, results));
        }
        threads.forEach(Thread::start);

        Tally tally = new Tally(batches);
        for (Result result = results.receive(); result != null; result = results.receive()) {
            tally.add(result);
        }
        Benchmark.checkEqual("the number of batches that arrived", batches, tally.batches);
        for (Thread thread : threads) {
            thread.join();
        }
        long sumSent = 0;
        for (Producer producer : producers) {
            sumSent += producer.sumSent;
        }
        Benchmark.checkEqual("the sum of the products", sumSent, tally.sumOfProducts);
        System.out.println(batches + " batches through " + threads.size() + " threads, adding up to " + sumSent);
        System.out.println(tally.primes + " primes, " + tally.factors + " factors, at most " + tally.mostFactors);
    }
}
