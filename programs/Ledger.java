/**
 * The ordinary Java half of the finally benchmark: the objects that TryFinally.j allocates and updates, and an audit
 * that works out by plain arithmetic what its try and finally blocks must have done.
 */
final class Ledger {
    // TryFinally.j repeats these three constants as literals.
    private static final int LINES_PER_ORDER = 12;
    private static final int FAULTY_LINE_INTERVAL = 1009;
    private static final int SPOILT_STAMP_INTERVAL = 4093;

    private static final int RECENT_RECEIPTS = 1024;

    static final class Receipt {
        final int amount;

        Receipt(int amount) {
            this.amount = amount;
        }
    }

    static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1;
        final int penalty;

        Fault(int penalty) {
            this.penalty = penalty;
        }
    }

    /** Receipts are added up only when they leave this ring, so that some of them live through a collection. */
    private final Receipt[] recent = new Receipt[RECENT_RECEIPTS];
    private int next;
    private long filed;
    int openLines;
    long stamps;
    long subtotals;

    void file(Receipt receipt) {
        if (recent[next] != null) {
            filed += recent[next].amount;
        }
        recent[next] = receipt;
        next = (next + 1) % RECENT_RECEIPTS;
    }

    void auditAndReport(int orders, long takings) {
        for (int i = 0; i < RECENT_RECEIPTS; i++) {
            file(null);
        }
        long expectedTakings = 0;
        long expectedFiled = 0;
        long expectedStamps = 0;
        long expectedSubtotals = 0;
        int faults = 0;
        for (int order = 0; order < orders; order++) {
            int subtotal = 0;
            for (int position = 0; position < LINES_PER_ORDER; position++) {
                int line = order * LINES_PER_ORDER + position;
                int price = line & 0xff;
                boolean spoilt = line % SPOILT_STAMP_INTERVAL == 0;
                boolean faulty = line % FAULTY_LINE_INTERVAL == 0;
                if (spoilt || faulty) {
                    subtotal -= spoilt ? 7 : price;
                    faults++;
                } else {
                    subtotal += line % 2 == 0 ? price : 2 * price;
                }
                expectedStamps += spoilt ? 0 : price + 1;
                expectedFiled += price;
                expectedSubtotals += subtotal;
            }
            expectedTakings += subtotal;
        }
        Benchmark.checkEqual("the number of lines left open", 0, openLines);
        Benchmark.checkEqual("the sum of the takings", expectedTakings, takings);
        Benchmark.checkEqual("the sum of the receipts", expectedFiled, filed);
        Benchmark.checkEqual("the sum of the stamps", expectedStamps, stamps);
        Benchmark.checkEqual("the sum of the subtotals", expectedSubtotals, subtotals);
        System.out.println(orders + " orders, " + faults + " faults, takings " + takings);
        System.out.println("receipts " + filed + ", stamps " + stamps + ", subtotals " + subtotals);
    }
}
