import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * An in-memory bank: a table of long-lived, immutable rows with a hash index and an ordered index, changed by
 * transactions that roll back when they are refused. Most of the heap is old, and updates scatter young rows across
 * it. At the end the money must add up and the indexes must agree with the table.
 */
public final class Database {
    private static final int TRANSACTIONS_PER_ACCOUNT = 8;
    private static final int PAGE_ROWS = 12;
    private static final String[] SYLLABLES = {
        "an", "bel", "cor", "da", "el", "fin", "gar", "hal", "is", "jo", "kim", "lu", "mar", "nor", "os", "pet",
    };

    private enum Region { NORTH, EAST, SOUTH, WEST }

    private record Account(int id, String owner, Region region, long balance) {
        Account plus(long amount) {
            return new Account(id, owner, region, balance + amount);
        }
    }

    private static final class RefusedException extends Exception {
        private static final long serialVersionUID = 1;

        RefusedException(String reason) {
            super(reason);
        }
    }

    private interface Transaction {
        void run() throws RefusedException;
    }

    /** The rows and their indexes. Every change is made inside a transaction, and logs how to undo itself. */
    private static final class Table {
        final Map<Integer, Account> byId = new HashMap<>();
        final TreeMap<String, Integer> idByOwner = new TreeMap<>();
        private final ArrayDeque<Runnable> undoLog = new ArrayDeque<>();

        /** Runs the transaction completely or not at all, and tells which. */
        boolean attempt(Transaction transaction) {
            try {
                transaction.run();
                return true;
            } catch (RefusedException refused) {
                while (!undoLog.isEmpty()) {
                    undoLog.pop().run();
                }
                return false;
            } finally {
                undoLog.clear();
            }
        }

        void insert(Account account) throws RefusedException {
            if (idByOwner.containsKey(account.owner())) {
                throw new RefusedException(account.owner() + " already has an account");
            }
            link(account);
            undoLog.push(() -> unlink(account));
        }

        void delete(Account account) {
            unlink(account);
            undoLog.push(() -> link(account));
        }

        void adjust(int id, long amount) throws RefusedException {
            Account before = byId.get(id);
            if (before.balance() + amount < 0) {
                throw new RefusedException("account " + id + " would be overdrawn");
            }
            byId.put(id, before.plus(amount));
            undoLog.push(() -> byId.put(id, before));
        }

        /** Returns one page of rows in the order of their owners, starting at the given name. */
        List<Account> pageFrom(String owner) {
            List<Account> page = new ArrayList<>();
            for (Integer id : idByOwner.tailMap(owner).values()) {
                page.add(byId.get(id));
                if (page.size() == PAGE_ROWS) {
                    break;
                }
            }
            return page;
        }

        private void link(Account account) {
            byId.put(account.id(), account);
            idByOwner.put(account.owner(), account.id());
        }

        private void unlink(Account account) {
            byId.remove(account.id());
            idByOwner.remove(account.owner());
        }
    }

    private static final Region[] REGIONS = Region.values();
    private static final Comparator<Account> RICHEST_FIRST =
            Comparator.comparingLong(Account::balance).reversed().thenComparing(Account::owner);

    private final Random random = new Random(10);
    private final Table table = new Table();
    private int accounts;
    private long deposited;
    private int rollbacks;
    private int queryDigest;

    private String randomName() {
        StringBuilder name = new StringBuilder();
        for (int syllables = 4 + random.nextInt(3); syllables > 0; syllables--) {
            name.append(SYLLABLES[random.nextInt(SYLLABLES.length)]);
        }
        return name.toString();
    }

    private boolean commit(Transaction transaction) {
        boolean committed = table.attempt(transaction);
        if (!committed) {
            rollbacks++;
        }
        return committed;
    }

    private void openAccount() {
        Region region = REGIONS[random.nextInt(REGIONS.length)];
        Account account = new Account(accounts, randomName(), region, 500 + random.nextInt(5000));
        if (commit(() -> table.insert(account))) {
            accounts++;
            deposited += account.balance();
        }
    }

    /** The payee is credited first, so that a refusal leaves something to undo. */
    private void transfer() {
        int payer = random.nextInt(accounts);
        int payee = random.nextInt(accounts);
        long amount = 1 + random.nextInt(600);
        commit(() -> {
            table.adjust(payee, amount);
            table.adjust(payer, -amount);
        });
    }

    private void changeOwner() {
        Account account = table.byId.get(random.nextInt(accounts));
        String owner = randomName();
        commit(() -> {
            table.delete(account);
            table.insert(new Account(account.id(), owner, account.region(), account.balance()));
        });
    }

    private void rankPage() {
        List<Account> page = table.pageFrom(randomName());
        page.sort(RICHEST_FIRST);
        for (Account account : page) {
            queryDigest = 31 * queryDigest + account.id();
        }
    }

    private void serve() {
        switch (random.nextInt(20)) {
            case 0 -> openAccount();
            case 1 -> changeOwner();
            case 2, 3 -> rankPage();
            default -> transfer();
        }
    }

    private void auditAndReport() {
        Map<Region, Long> holdings = new TreeMap<>();
        for (Account account : table.byId.values()) {
            Benchmark.check(account.balance() >= 0, "an account is overdrawn");
            holdings.merge(account.region(), account.balance(), Long::sum);
        }
        long held = 0;
        for (long amount : holdings.values()) {
            held += amount;
        }
        Benchmark.checkEqual("the number of rows", accounts, table.byId.size());
        Benchmark.checkEqual("the money held", deposited, held);
        Benchmark.checkEqual("the size of the owner index", accounts, table.idByOwner.size());
        table.idByOwner.forEach((owner, id) ->
                Benchmark.check(table.byId.get(id).owner().equals(owner), "the owner index names the wrong row"));
        System.out.println(accounts + " accounts, " + rollbacks + " rollbacks");
        System.out.println("holdings " + holdings);
        System.out.println("query digest " + Integer.toHexString(queryDigest));
    }

    public static void main(String[] args) {
        int transactions = Benchmark.size(args, "database", "transactions", 30_000);
        Database bank = new Database();
        while (bank.accounts <= transactions / TRANSACTIONS_PER_ACCOUNT) {
            bank.openAccount();
        }
        for (int i = 0; i < transactions; i++) {
            bank.serve();
        }
        bank.auditAndReport();
    }
}
