// Guards switches on strings (with colliding hashes) and enums, and enum constants that have bodies.
public class StringAndEnumSwitch {
    enum Operator {
        PLUS {
            @Override
            int apply(int a, int b) {
                return a + b;
            }
        },

        TIMES {
            @Override
            int apply(int a, int b) {
                return a * b;
            }
        },

        FIRST;

        int apply(int a, int b) {
            return a;
        }
    }

    /** "Aa", "BB" and "C#" have the same hash. */
    static int byText(String text) {
        return switch (text) {
            case "Aa" -> 1;
            case "BB" -> 2;
            case "", "\u20ac" -> 3;
            default -> 4;
        };
    }

    static int byOperator(Operator operator) {
        return switch (operator) {
            case FIRST -> 10;
            case PLUS -> 20;
            case TIMES -> 30;
        };
    }

    public static void main(String[] args) {
        String[] texts = {"Aa", new String("BB"), "C#", "", "\u20ac", "other"};
        Operator[] operators = Operator.values();
        for (int i = 0; i < 1500; i++) {
            Operator operator = operators[i % operators.length];
            Tally.add("text", byText(texts[i % texts.length]));
            Tally.add("enum", byOperator(operator) + operator.apply(i, 3));
        }
        Tally.print();
        for (Operator operator : operators) {
            System.out.println(operator + " " + operator.ordinal() + " " + operator.getClass().getName());
            System.out.println(Operator.valueOf(operator.name()) == operator);
        }
        try {
            byText(null);
        } catch (NullPointerException e) {
            System.out.println("null text");
        }
        try {
            byOperator(null);
        } catch (NullPointerException e) {
            System.out.println("null operator");
        }
    }
}
