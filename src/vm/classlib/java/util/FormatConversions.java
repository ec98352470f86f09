package java.util;

import static java.util.FormatSpecifier.ABSENT;

/** Turns one argument into the text that its specifier asks for. */
final class FormatConversions {
    private FormatConversions() {}

    static String convert(FormatSpecifier specifier, Object argument) {
        String text = unpadded(specifier, argument);
        if (specifier.isUpperCase()) {
            text = text.toUpperCase();
        }
        if (text.length() >= specifier.width) {
            return text;
        }
        String padding = " ".repeat(specifier.width - text.length());
        return specifier.has('-') ? text.concat(padding) : padding.concat(text);
    }

    private static String unpadded(FormatSpecifier specifier, Object argument) {
        switch (specifier.conversion) {
            case '%':
                return "%";
            case 'n':
                return System.lineSeparator();
            case 'b':
                return truncate(specifier, String.valueOf(argument != null && !Boolean.FALSE.equals(argument)));
            case 's':
                specifier.forbid("#");
                return truncate(specifier, String.valueOf(String.valueOf(argument)));
            default:
                return argument == null ? truncate(specifier, "null") : nonNull(specifier, argument);
        }
    }

    private static String nonNull(FormatSpecifier specifier, Object argument) {
        return switch (specifier.conversion) {
            case 'h' -> truncate(specifier, Integer.toHexString(argument.hashCode()));
            case 'c' -> character(specifier, argument);
            case 'd', 'o', 'x' -> integer(specifier, argument);
            default -> floatingPoint(specifier, argument);
        };
    }

    private static String truncate(FormatSpecifier specifier, String text) {
        boolean fits = specifier.precision == ABSENT || text.length() <= specifier.precision;
        return fits ? text : text.substring(0, specifier.precision);
    }

    private static String character(FormatSpecifier specifier, Object argument) {
        if (argument instanceof Character) {
            return argument.toString();
        }
        if (integerBits(specifier, argument) == Long.SIZE) {
            throw wrongType(specifier, argument);
        }
        int codePoint = ((Number) argument).intValue();
        if (!Character.isValidCodePoint(codePoint)) {
            throw new IllegalFormatCodePointException(codePoint);
        }
        return Character.toString(codePoint);
    }

    private static int integerBits(FormatSpecifier specifier, Object argument) {
        if (argument instanceof Integer) {
            return Integer.SIZE;
        }
        if (argument instanceof Long) {
            return Long.SIZE;
        }
        if (argument instanceof Short) {
            return Short.SIZE;
        }
        if (argument instanceof Byte) {
            return Byte.SIZE;
        }
        throw wrongType(specifier, argument);
    }

    private static String integer(FormatSpecifier specifier, Object argument) {
        int bits = integerBits(specifier, argument);
        long number = ((Number) argument).longValue();
        if (specifier.conversion == 'd') {
            String digits = Long.toString(number).substring(number < 0 ? 1 : 0);
            return signed(specifier, number < 0, "", group(specifier, digits), true);
        }
        specifier.forbid("( +");
        boolean hex = specifier.conversion == 'x';
        String digits = Long.toUnsignedString(number & -1L >>> (Long.SIZE - bits), hex ? 16 : 8);
        String prefix = hex ? "0x" : "0";
        return signed(specifier, false, specifier.has('#') ? prefix : "", digits, true);
    }

    private static String floatingPoint(FormatSpecifier specifier, Object argument) {
        if (!(argument instanceof Double || argument instanceof Float)) {
            throw wrongType(specifier, argument);
        }
        double number = ((Number) argument).doubleValue();
        if (Double.isNaN(number)) {
            return "NaN";
        }
        boolean negative = Double.doubleToRawLongBits(number) < 0;
        if (Double.isInfinite(number)) {
            return signed(specifier, negative, "", "Infinity", false);
        }
        if (specifier.conversion == 'a') {
            return signed(specifier, negative, "0x", hexadecimal(Math.abs(number), specifier.precision), true);
        }
        return signed(specifier, negative, "", group(specifier, decimal(specifier, Math.abs(number))), true);
    }

    private static String decimal(FormatSpecifier specifier, double magnitude) {
        DecimalDigits digits = new DecimalDigits(magnitude);
        int precision = specifier.precision == ABSENT ? 6 : specifier.precision;
        return switch (specifier.conversion) {
            case 'f' -> digits.fixed(precision, specifier.has('#'));
            case 'e' -> digits.scientific(precision, specifier.has('#'));
            default -> digits.general(Math.max(precision, 1));
        };
    }

    /** Returns what follows the 0x. A number that has to be rounded is normalised first, and rounds half to even. */
    private static String hexadecimal(double magnitude, int precision) {
        int places = precision == 0 ? 1 : precision;
        String text = Double.toHexString(magnitude);
        if (places != ABSENT && places < 13 && magnitude != 0) {
            int exponent = Math.getExponent(magnitude);
            if (exponent < Double.MIN_EXPONENT) {
                exponent = Math.getExponent(Math.scalb(magnitude, 64)) - 64;
            }
            double rounded = Math.scalb(Math.rint(Math.scalb(magnitude, 4 * places - exponent)), -4 * places);
            text = rounded == 2 ? "0x1.0p" + (exponent + 1) : Double.toHexString(rounded).replace("p0", "p" + exponent);
        }
        int exponentStart = text.indexOf('p');
        String zeros = "0".repeat(Math.max(0, places - (exponentStart - "0x1.".length())));
        return text.substring(2, exponentStart) + zeros + text.substring(exponentStart);
    }

    /** Puts commas among the digits that a number starts with, if the specifier asks for them. */
    private static String group(FormatSpecifier specifier, String number) {
        if (!specifier.has(',')) {
            return number;
        }
        int end = 0;
        while (end < number.length() && Character.isDigit(number.charAt(end))) {
            end++;
        }
        StringBuilder text = new StringBuilder(number);
        for (int at = end - 3; at > 0; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    private static String signed(FormatSpecifier specifier, boolean negative, String prefix, String digits,
            boolean allowZeros) {
        boolean parenthesised = negative && specifier.has('(');
        StringBuilder text = new StringBuilder();
        if (negative) {
            text.append(parenthesised ? '(' : '-');
        } else if (specifier.has('+') || specifier.has(' ')) {
            text.append(specifier.has('+') ? '+' : ' ');
        }
        text.append(prefix);
        String rest = parenthesised ? digits.concat(")") : digits;
        if (allowZeros && specifier.has('0')) {
            text.repeat('0', Math.max(0, specifier.width - text.length() - rest.length()));
        }
        return text.append(rest).toString();
    }

    private static IllegalFormatException wrongType(FormatSpecifier specifier, Object argument) {
        return new IllegalFormatConversionException(specifier.conversion, argument.getClass());
    }
}
