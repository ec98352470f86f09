import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * An interpreter for a small Lisp with closures and proper tail calls. It walks the source's own cons cells, keeps
 * variables in linked environments and boxes every number. The Lisp program sorts, sieves, differentiates and counts
 * with closures, and each answer is compared with one reached another way in Java.
 */
public final class Lisp {
    private static final String PROGRAM = """
            (define fold (lambda (f acc xs) (if (null? xs) acc (fold f (f acc (car xs)) (cdr xs)))))
            (define reverse (lambda (xs) (fold (lambda (acc x) (cons x acc)) nil xs)))
            (define map (lambda (f xs) (reverse (fold (lambda (acc x) (cons (f x) acc)) nil xs))))
            (define keep (lambda (ok? xs) (reverse (fold (lambda (acc x) (if (ok? x) (cons x acc) acc)) nil xs))))
            (define range (lambda (from to) (if (< to from) nil (cons from (range (+ from 1) to)))))

            (define sort-onto (lambda (xs tail)
              (if (null? xs) tail
                (let pivot (car xs)
                  (sort-onto (keep (lambda (x) (< x pivot)) (cdr xs))
                             (cons pivot (sort-onto (keep (lambda (x) (< pivot x)) (cdr xs)) tail)))))))
            (define sorted-digest (lambda (n)
              (fold (lambda (digest x) (mod (+ (* digest 31) x) 1000003))
                    0 (sort-onto (map (lambda (i) (mod (* i 7919) n)) (range 1 n)) nil))))

            (define sieve (lambda (xs)
              (if (null? xs) nil (cons (car xs) (sieve (keep (lambda (x) (< 0 (mod x (car xs)))) (cdr xs)))))))
            (define prime-sum (lambda (n) (fold + 0 (sieve (range 2 n)))))

            (define term (lambda (op a b) (cons op (cons a b))))
            (define left (lambda (e) (car (cdr e))))
            (define right (lambda (e) (cdr (cdr e))))
            (define derive (lambda (e)
              (if (pair? e)
                (if (= (car e) (quote +))
                  (term (quote +) (derive (left e)) (derive (right e)))
                  (term (quote +) (term (quote *) (derive (left e)) (right e))
                                  (term (quote *) (left e) (derive (right e)))))
                (if (= e (quote x)) 1 0))))
            (define value-at (lambda (e x)
              (if (pair? e)
                ((if (= (car e) (quote +)) + *) (value-at (left e) x) (value-at (right e) x))
                (if (= e (quote x)) x e))))
            (define power (lambda (n) (if (= n 0) 1 (term (quote *) (quote x) (power (- n 1))))))
            (define slope-at-two (lambda (n) (value-at (derive (power n)) 2)))

            (define make-account (lambda (total) (lambda (amount) (set! total (+ total amount)))))
            (define deposit-squares (lambda (n)
              (let deposit (make-account 0) (fold (lambda (total i) (deposit (* i i))) 0 (range 1 n)))))
            """;

    /** The empty list is null. */
    private record Pair(Object head, Object tail) {}

    private enum Form { QUOTE, IF, LAMBDA, LET, DEFINE, SET }

    private static final class Symbol {
        final String name;
        /** The special form that this symbol introduces, if any. */
        Form form;
        Binding global;

        Symbol(String name) {
            this.name = name;
        }
    }

    /** One variable, and through its link the whole environment outside it. */
    private static final class Binding {
        final Symbol symbol;
        final Binding outer;
        Object value;

        Binding(Symbol symbol, Object value, Binding outer) {
            this.symbol = symbol;
            this.value = value;
            this.outer = outer;
        }
    }

    private record Closure(Pair parameters, Object body, Binding environment) {}

    /** A built-in function. One that takes a single argument ignores the second. */
    private record Primitive(BinaryOperator<Object> operation) {}

    private final Map<String, Symbol> symbols = new HashMap<>();
    private long calls;

    private Lisp() {
        intern("quote").form = Form.QUOTE;
        intern("if").form = Form.IF;
        intern("lambda").form = Form.LAMBDA;
        intern("let").form = Form.LET;
        intern("define").form = Form.DEFINE;
        intern("set!").form = Form.SET;
        define(intern("nil"), null);
        definePrimitive("+", (a, b) -> (Long) a + (Long) b);
        definePrimitive("-", (a, b) -> (Long) a - (Long) b);
        definePrimitive("*", (a, b) -> (Long) a * (Long) b);
        definePrimitive("mod", (a, b) -> (Long) a % (Long) b);
        definePrimitive("<", (a, b) -> (Long) a < (Long) b);
        definePrimitive("=", Object::equals);
        definePrimitive("cons", Pair::new);
        definePrimitive("car", (pair, unused) -> first(pair));
        definePrimitive("cdr", (pair, unused) -> ((Pair) pair).tail());
        definePrimitive("null?", (value, unused) -> value == null);
        definePrimitive("pair?", (value, unused) -> value instanceof Pair);
    }

    private Symbol intern(String name) {
        return symbols.computeIfAbsent(name, Symbol::new);
    }

    private static Symbol define(Symbol symbol, Object value) {
        symbol.global = new Binding(symbol, value, null);
        return symbol;
    }

    private void definePrimitive(String name, BinaryOperator<Object> operation) {
        define(intern(name), new Primitive(operation));
    }

    private static ArrayDeque<String> tokenise(String source) {
        ArrayDeque<String> tokens = new ArrayDeque<>();
        int start = 0;
        for (int i = 0; i <= source.length(); i++) {
            char c = i < source.length() ? source.charAt(i) : ' ';
            boolean bracket = c == '(' || c == ')';
            if (bracket || Character.isWhitespace(c)) {
                if (start < i) {
                    tokens.add(source.substring(start, i));
                }
                if (bracket) {
                    tokens.add(String.valueOf(c));
                }
                start = i + 1;
            }
        }
        return tokens;
    }

    private Object read(ArrayDeque<String> tokens) {
        String token = tokens.remove();
        if (token.equals("(")) {
            return readRestOfList(tokens);
        }
        return Character.isDigit(token.charAt(0)) ? Long.valueOf(token) : intern(token);
    }

    private Pair readRestOfList(ArrayDeque<String> tokens) {
        if (tokens.getFirst().equals(")")) {
            tokens.remove();
            return null;
        }
        return new Pair(read(tokens), readRestOfList(tokens));
    }

    private static Object first(Object list) {
        return ((Pair) list).head();
    }

    private static Pair rest(Pair list) {
        return (Pair) list.tail();
    }

    private static Object second(Pair list) {
        return first(rest(list));
    }

    private static Object third(Pair list) {
        return second(rest(list));
    }

    private static Binding lookUp(Symbol symbol, Binding environment) {
        for (Binding binding = environment; binding != null; binding = binding.outer) {
            if (binding.symbol == symbol) {
                return binding;
            }
        }
        if (symbol.global == null) {
            throw new IllegalStateException("unbound variable " + symbol.name);
        }
        return symbol.global;
    }

    /** Evaluates an expression. One in tail position goes round the loop, and so takes no Java stack. */
    private Object evaluate(Object expression, Binding environment) {
        while (expression instanceof Pair list) {
            Pair operands = rest(list);
            if (list.head() instanceof Symbol keyword && keyword.form != null) {
                switch (keyword.form) {
                    case IF -> {
                        boolean holds = (Boolean) evaluate(first(operands), environment);
                        expression = holds ? second(operands) : third(operands);
                    }
                    case LET -> {
                        Object value = evaluate(second(operands), environment);
                        environment = new Binding((Symbol) first(operands), value, environment);
                        expression = third(operands);
                    }
                    default -> {
                        return evaluateSimpleForm(keyword.form, operands, environment);
                    }
                }
                continue;
            }
            calls++;
            Object function = evaluate(list.head(), environment);
            if (function instanceof Primitive primitive) {
                Object left = evaluate(first(operands), environment);
                Object right = rest(operands) == null ? null : evaluate(second(operands), environment);
                return primitive.operation().apply(left, right);
            }
            Closure closure = (Closure) function;
            environment = bindArguments(closure, operands, environment);
            expression = closure.body();
        }
        return expression instanceof Symbol symbol ? lookUp(symbol, environment).value : expression;
    }

    /** Evaluates a special form that has no expression in tail position. */
    private Object evaluateSimpleForm(Form form, Pair operands, Binding environment) {
        return switch (form) {
            case QUOTE -> first(operands);
            case LAMBDA -> new Closure((Pair) first(operands), second(operands), environment);
            case DEFINE -> define((Symbol) first(operands), evaluate(second(operands), environment));
            case SET -> {
                Binding binding = lookUp((Symbol) first(operands), environment);
                binding.value = evaluate(second(operands), environment);
                yield binding.value;
            }
            case IF, LET -> throw new IllegalArgumentException(form + " has a tail position");
        };
    }

    private Binding bindArguments(Closure closure, Pair operands, Binding caller) {
        Binding callee = closure.environment();
        for (Pair parameters = closure.parameters(); parameters != null; parameters = rest(parameters)) {
            callee = new Binding((Symbol) parameters.head(), evaluate(operands.head(), caller), callee);
            operands = rest(operands);
        }
        return callee;
    }

    private Object run(String source) {
        ArrayDeque<String> tokens = tokenise(source);
        Object result = null;
        while (!tokens.isEmpty()) {
            result = evaluate(read(tokens), null);
        }
        return result;
    }

    private long ask(String function, int argument, long expected) {
        String question = "(" + function + " " + argument + ")";
        long answer = (Long) run(question);
        Benchmark.checkEqual(question, expected, answer);
        return answer;
    }

    /** The Lisp program sorts a permutation of the numbers below n, so its digest is that of counting up. */
    private static long countingDigest(int n) {
        long digest = 0;
        for (int i = 0; i < n; i++) {
            digest = (digest * 31 + i) % 1_000_003;
        }
        return digest;
    }

    private static long primeSum(int limit) {
        long sum = 0;
        for (int candidate = 2; candidate <= limit; candidate++) {
            int divisor = 2;
            while (divisor * divisor <= candidate && candidate % divisor != 0) {
                divisor++;
            }
            if (divisor * divisor > candidate) {
                sum += candidate;
            }
        }
        return sum;
    }

    public static void main(String[] args) {
        int rounds = Benchmark.size(args, "lisp", "rounds", 30);
        Lisp lisp = new Lisp();
        lisp.run(PROGRAM);
        long total = 0;
        for (int round = 0; round < rounds; round++) {
            int n = 14 + 15 * (round % 12);
            int exponent = 6 + 2 * (round % 12);
            total += lisp.ask("sorted-digest", n, countingDigest(n));
            total += lisp.ask("prime-sum", n, primeSum(n));
            total += lisp.ask("slope-at-two", exponent, (long) exponent << (exponent - 1));
            total += lisp.ask("deposit-squares", n, (long) n * (n + 1) * (2 * n + 1) / 6);
        }
        System.out.println(4L * rounds + " answers, adding up to " + total);
        System.out.println(lisp.calls + " function calls, " + lisp.symbols.size() + " symbols");
    }
}
