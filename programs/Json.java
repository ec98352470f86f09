import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A JSON printer and a recursive-descent parser. Random documents are printed and parsed, and must come back equal.
 * Some are also cut short, and the parser must then refuse them.
 */
public final class Json {
    private sealed interface Value {
        void print(StringBuilder out);
    }

    private enum Keyword implements Value {
        NULL("null"),
        TRUE("true"),
        FALSE("false");

        final String spelling;

        Keyword(String spelling) {
            this.spelling = spelling;
        }

        @Override
        public void print(StringBuilder out) {
            out.append(spelling);
        }
    }

    private record Whole(long value) implements Value {
        @Override
        public void print(StringBuilder out) {
            out.append(value);
        }
    }

    private record Real(double value) implements Value {
        @Override
        public void print(StringBuilder out) {
            out.append(value);
        }
    }

    private record Text(String value) implements Value {
        @Override
        public void print(StringBuilder out) {
            quote(value, out);
        }
    }

    private record Sequence(List<Value> elements) implements Value {
        @Override
        public void print(StringBuilder out) {
            String separator = "";
            out.append('[');
            for (Value element : elements) {
                element.print(out.append(separator));
                separator = ", ";
            }
            out.append(']');
        }
    }

    private record Structure(Map<String, Value> members) implements Value {
        @Override
        public void print(StringBuilder out) {
            String separator = "";
            out.append('{');
            for (Map.Entry<String, Value> member : members.entrySet()) {
                quote(member.getKey(), out.append(separator));
                member.getValue().print(out.append(": "));
                separator = ",\n";
            }
            out.append('}');
        }
    }

    private static void quote(String text, StringBuilder out) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                out.append('\\').append(c);
            } else if (c == '\n') {
                out.append("\\n");
            } else if (c < ' ' || c > '~') {
                String digits = Integer.toHexString(c);
                out.append("\\u").append("0000".substring(digits.length())).append(digits);
            } else {
                out.append(c);
            }
        }
        out.append('"');
    }

    private static final class SyntaxException extends Exception {
        private static final long serialVersionUID = 1;

        SyntaxException(String problem, int position) {
            super(problem + " at offset " + position);
        }
    }

    private static final class Parser {
        private final String source;
        private int position;
        private int values;

        Parser(String source) {
            this.source = source;
        }

        Value document() throws SyntaxException {
            Value value = value();
            skipSpace();
            if (position < source.length()) {
                throw new SyntaxException("text after the document", position);
            }
            return value;
        }

        private Value value() throws SyntaxException {
            values++;
            skipSpace();
            return switch (peek()) {
                case '{' -> structure();
                case '[' -> sequence();
                case '"' -> new Text(string());
                case 'n' -> keyword(Keyword.NULL);
                case 't' -> keyword(Keyword.TRUE);
                case 'f' -> keyword(Keyword.FALSE);
                default -> number();
            };
        }

        private Value structure() throws SyntaxException {
            Map<String, Value> members = new LinkedHashMap<>();
            expect('{');
            if (!accept('}')) {
                do {
                    String name = string();
                    expect(':');
                    members.put(name, value());
                } while (accept(','));
                expect('}');
            }
            return new Structure(members);
        }

        private Value sequence() throws SyntaxException {
            List<Value> elements = new ArrayList<>();
            expect('[');
            if (!accept(']')) {
                do {
                    elements.add(value());
                } while (accept(','));
                expect(']');
            }
            return new Sequence(elements);
        }

        private Value keyword(Keyword keyword) throws SyntaxException {
            if (!source.startsWith(keyword.spelling, position)) {
                throw new SyntaxException("expected " + keyword.spelling, position);
            }
            position += keyword.spelling.length();
            return keyword;
        }

        private Value number() throws SyntaxException {
            int start = position;
            boolean whole = true;
            for (; position < source.length(); position++) {
                char c = source.charAt(position);
                if (c == '.' || c == 'e' || c == 'E' || c == '+') {
                    whole = false;
                } else if (c != '-' && (c < '0' || c > '9')) {
                    break;
                }
            }
            String digits = source.substring(start, position);
            try {
                return whole ? new Whole(Long.parseLong(digits)) : new Real(Double.parseDouble(digits));
            } catch (NumberFormatException malformed) {
                throw new SyntaxException("expected a value", start);
            }
        }

        private String string() throws SyntaxException {
            expect('"');
            StringBuilder text = new StringBuilder();
            for (char c = next(); c != '"'; c = next()) {
                text.append(c == '\\' ? escape() : c);
            }
            return text.toString();
        }

        private char escape() throws SyntaxException {
            char c = next();
            return switch (c) {
                case '"', '\\', '/' -> c;
                case 'b' -> '\b';
                case 'f' -> '\f';
                case 'n' -> '\n';
                case 'r' -> '\r';
                case 't' -> '\t';
                case 'u' -> (char) (hexDigit() << 12 | hexDigit() << 8 | hexDigit() << 4 | hexDigit());
                default -> throw new SyntaxException("unknown escape", position - 1);
            };
        }

        private int hexDigit() throws SyntaxException {
            int digit = Character.digit(next(), 16);
            if (digit < 0) {
                throw new SyntaxException("expected a hexadecimal digit", position - 1);
            }
            return digit;
        }

        private void expect(char wanted) throws SyntaxException {
            if (!accept(wanted)) {
                throw new SyntaxException("expected " + wanted, position);
            }
        }

        private boolean accept(char wanted) throws SyntaxException {
            skipSpace();
            if (peek() != wanted) {
                return false;
            }
            position++;
            return true;
        }

        private void skipSpace() {
            while (position < source.length() && Character.isWhitespace(source.charAt(position))) {
                position++;
            }
        }

        private char peek() throws SyntaxException {
            if (position == source.length()) {
                throw new SyntaxException("unexpected end", position);
            }
            return source.charAt(position);
        }

        private char next() throws SyntaxException {
            char c = peek();
            position++;
            return c;
        }
    }

    private static final String[] NAMES = {
        "id", "title", "author", "price", "tags", "stock", "reviews", "rating", "address", "created", "notes", "parts",
    };
    private static final String[] PHRASES = {
        "second-hand", "in good condition", "a \"rare\" find", "line one\nline two", "caf\u00e9", "C:\\shelf\\4",
        "costs 5 \u20ac", "ships within three working days", "signed by the author", "out of print",
    };

    private static Value randomValue(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 7 : 11)) {
            case 0 -> Keyword.values()[random.nextInt(3)];
            case 1, 2 -> new Whole(random.nextLong() >> random.nextInt(64));
            case 3 -> new Real(random.nextInt(100_000) / 100.0);
            case 4, 5, 6 -> new Text(PHRASES[random.nextInt(PHRASES.length)]);
            case 7, 8 -> randomSequence(random, depth - 1, random.nextInt(8));
            default -> randomStructure(random, depth - 1);
        };
    }

    private static Value randomSequence(Random random, int depth, int length) {
        List<Value> elements = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            elements.add(randomValue(random, depth));
        }
        return new Sequence(elements);
    }

    private static Value randomStructure(Random random, int depth) {
        Map<String, Value> members = new LinkedHashMap<>();
        for (int count = random.nextInt(10); count > 0; count--) {
            members.put(NAMES[random.nextInt(NAMES.length)], randomValue(random, depth));
        }
        return new Structure(members);
    }

    private static boolean isRefused(String source) {
        try {
            new Parser(source).document();
            return false;
        } catch (SyntaxException expected) {
            return true;
        }
    }

    public static void main(String[] args) throws SyntaxException {
        int documents = Benchmark.size(args, "json", "documents", 150);
        Random random = new Random(8);
        long characters = 0;
        long values = 0;
        int refused = 0;
        for (int i = 0; i < documents; i++) {
            Value original = randomSequence(random, 4, 20);
            StringBuilder out = new StringBuilder();
            original.print(out);
            String source = out.toString();
            Parser parser = new Parser(source);
            Benchmark.check(parser.document().equals(original), "a document changed in the round trip");
            characters += source.length();
            values += parser.values;
            if (i % 8 == 0) {
                String truncated = source.substring(0, random.nextInt(source.length()));
                Benchmark.check(isRefused(truncated), "a truncated document was accepted");
                refused++;
            }
        }
        System.out.println(documents + " documents, " + values + " values, " + characters + " characters");
        System.out.println(refused + " truncated documents refused");
    }
}
