import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Calls by reflection until the library generates accessors and the JIT compiles them, and then calls wrongly. */
public class Accessors {
    static final int CALLS = 4000;

    static Object callFromOutside(Method method) throws Exception {
        return method.invoke(null);
    }

    public static void main(String[] args) throws Exception {
        Constructor<Account> make = Account.class.getDeclaredConstructor(long.class);
        Method add = Account.class.getDeclaredMethod("add", long.class, Account.class);
        Method secret = Account.class.getDeclaredMethod("secret");
        Method length = CharSequence.class.getMethod("length");
        Method forName = Class.class.getMethod("forName", String.class);
        make.setAccessible(true);
        add.setAccessible(true);
        long sum = 0;
        int failures = 0;
        int refusals = 0;
        for (int i = 0; i < CALLS; i++) {
            Account account = make.newInstance(i);
            try {
                sum += (Long) add.invoke(account, (short) i, i % 500 == 499 ? null : account);
            } catch (InvocationTargetException wrapped) {
                failures += wrapped.getCause() instanceof NullPointerException ? 1 : 1000;
            }
            sum += (Integer) length.invoke(i % 2 == 0 ? "even" : new StringBuilder("odd"));
            sum += (Integer) Account.callFromInside(secret);
            sum += forName.invoke(null, "Account") == Account.class ? 1 : 0;
            try {
                callFromOutside(secret);
            } catch (IllegalAccessException expected) {
                refusals++;
            }
        }
        System.out.println(sum + " " + failures + " " + refusals);

        Account account = make.newInstance(1);
        Attempts.show("narrowing", () -> add.invoke(account, 1.0, account));
        Attempts.show("null for a long", () -> add.invoke(account, null, account));
        Attempts.show("wrong class", () -> add.invoke(account, 1, "text"));
        Attempts.show("count", () -> add.invoke(account));
        Attempts.show("receiver", () -> add.invoke("text", 1, account));
        Attempts.show("no receiver", () -> add.invoke(null, 1, account));
        Attempts.show("constructor throws", () -> make.newInstance(-1));
        Attempts.show("constructor's argument", () -> make.newInstance("text"));
    }
}

final class Account {
    private final long balance;

    private Account(long balance) {
        if (balance < 0) {
            throw new IllegalStateException();
        }
        this.balance = balance;
    }

    private long add(long amount, Account other) {
        return balance + amount + other.balance;
    }

    private static int secret() {
        return 7;
    }

    static Object callFromInside(Method method) throws Exception {
        return method.invoke(null);
    }
}
