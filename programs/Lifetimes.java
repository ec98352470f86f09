import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A web shop seen by its allocator. Each allocation site has a lifetime of its own: quotes die within a request,
 * baskets last for thousands of requests, products and the sales history never die, and log pages are large arrays
 * that are retired in turn. Old baskets keep gaining young items, which exercises the write barrier.
 *
 * Money is conserved: what is put into baskets is sold or abandoned, and the log accounts for all of it.
 */
public final class Lifetimes {
    private static final int REQUESTS_PER_PRODUCT = 100;
    private static final int REQUESTS_PER_BASKET_SLOT = 200;
    private static final int QUOTES_PER_REQUEST = 8;
    private static final int LOG_PAGE_ENTRIES = 16_384;
    private static final int LOG_PAGES_KEPT = 16;

    private record Product(String name, int price) {}

    private record Quote(Product product, int quantity, int discount, Quote next) {
        int total() {
            return product.price() * quantity * (100 - discount) / 100;
        }
    }

    private record Item(Product product, int charge) {}

    private record Sale(int items, long amount, Sale previous) {}

    private static final class Basket {
        final List<Item> items = new ArrayList<>();

        long value() {
            long value = 0;
            for (Item item : items) {
                value += item.charge();
            }
            return value;
        }
    }

    /** The most recent charges. A page is added up only when it is retired, long after it was written. */
    private static final class Log {
        private final ArrayDeque<int[]> pages = new ArrayDeque<>();
        private int used = LOG_PAGE_ENTRIES;
        private long retiredTotal;

        void append(int charge) {
            if (used == LOG_PAGE_ENTRIES) {
                if (pages.size() == LOG_PAGES_KEPT) {
                    retireOldestPage();
                }
                pages.addLast(new int[LOG_PAGE_ENTRIES]);
                used = 0;
            }
            pages.getLast()[used++] = charge;
        }

        long close() {
            while (!pages.isEmpty()) {
                retireOldestPage();
            }
            return retiredTotal;
        }

        private void retireOldestPage() {
            for (int charge : pages.removeFirst()) {
                retiredTotal += charge;
            }
        }
    }

    private final Random random = new Random(2);
    private final Log log = new Log();
    private final Product[] catalogue;
    private final Basket[] baskets;
    private Sale history;
    private long charged;
    private long abandoned;

    private Lifetimes(int products, int basketSlots) {
        catalogue = new Product[products];
        for (int i = 0; i < products; i++) {
            catalogue[i] = new Product("product-" + i, 100 + random.nextInt(9900));
        }
        baskets = new Basket[basketSlots];
    }

    /** Offers a run of neighbouring products, as a page of search results would. */
    private Quote search() {
        int first = random.nextInt(catalogue.length);
        int quantity = 1 + random.nextInt(4);
        Quote quotes = null;
        for (int rank = 0; rank < QUOTES_PER_REQUEST; rank++) {
            quotes = new Quote(catalogue[(first + rank) % catalogue.length], quantity, 2 * rank, quotes);
        }
        return quotes;
    }

    private static Quote cheapest(Quote quotes) {
        Quote best = quotes;
        for (Quote quote = quotes.next(); quote != null; quote = quote.next()) {
            if (quote.total() < best.total()) {
                best = quote;
            }
        }
        return best;
    }

    private void serveRequest() {
        int slot = random.nextInt(baskets.length);
        if (baskets[slot] == null) {
            baskets[slot] = new Basket();
        }
        Quote choice = cheapest(search());
        baskets[slot].items.add(new Item(choice.product(), choice.total()));
        charged += choice.total();
        log.append(choice.total());

        int whim = random.nextInt(100);
        if (whim < 2) {
            checkOut(slot);
        } else if (whim < 10) {
            abandon(slot);
        }
    }

    private void checkOut(int slot) {
        history = new Sale(baskets[slot].items.size(), baskets[slot].value(), history);
        baskets[slot] = null;
    }

    private void abandon(int slot) {
        abandoned += baskets[slot].value();
        baskets[slot] = null;
    }

    private void closeAndReport() {
        for (int slot = 0; slot < baskets.length; slot++) {
            if (baskets[slot] != null) {
                abandon(slot);
            }
        }
        long sales = 0;
        long itemsSold = 0;
        long sold = 0;
        for (Sale sale = history; sale != null; sale = sale.previous()) {
            sales++;
            itemsSold += sale.items();
            sold += sale.amount();
        }
        Benchmark.checkEqual("the value sold or abandoned", charged, sold + abandoned);
        Benchmark.checkEqual("the total in the log", charged, log.close());
        for (int i = 0; i < catalogue.length; i++) {
            Benchmark.check(catalogue[i].name().equals("product-" + i), "a product lost its name");
        }
        System.out.println(catalogue.length + " products, " + baskets.length + " basket slots");
        System.out.println(sales + " sales of " + itemsSold + " items for " + sold);
        System.out.println("abandoned: " + abandoned);
    }

    public static void main(String[] args) {
        int requests = Benchmark.size(args, "lifetimes", "requests", 250_000);
        Lifetimes shop = new Lifetimes(1 + requests / REQUESTS_PER_PRODUCT, 1 + requests / REQUESTS_PER_BASKET_SLOT);
        for (int i = 0; i < requests; i++) {
            shop.serveRequest();
        }
        shop.closeAndReport();
    }
}
