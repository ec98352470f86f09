package java.util;

/** Equality, hashing and printing that descend into nested arrays of any element type. */
final class DeepArrays {
    private DeepArrays() {}

    static boolean equal(Object value, Object other) {
        if (value == other || value == null || other == null) {
            return value == other;
        }
        if (value instanceof Object[] && other instanceof Object[]) {
            return elementsEqual((Object[]) value, (Object[]) other);
        }
        if (value.getClass() != other.getClass()) {
            return value.equals(other);
        }
        if (value instanceof boolean[]) {
            return Arrays.equals((boolean[]) value, (boolean[]) other);
        } else if (value instanceof byte[]) {
            return Arrays.equals((byte[]) value, (byte[]) other);
        } else if (value instanceof char[]) {
            return Arrays.equals((char[]) value, (char[]) other);
        } else if (value instanceof short[]) {
            return Arrays.equals((short[]) value, (short[]) other);
        } else if (value instanceof int[]) {
            return Arrays.equals((int[]) value, (int[]) other);
        } else if (value instanceof long[]) {
            return Arrays.equals((long[]) value, (long[]) other);
        } else if (value instanceof float[]) {
            return Arrays.equals((float[]) value, (float[]) other);
        } else if (value instanceof double[]) {
            return Arrays.equals((double[]) value, (double[]) other);
        }
        return value.equals(other);
    }

    private static boolean elementsEqual(Object[] a, Object[] b) {
        if (a.length != b.length) {
            return false;
        }
        for (int i = 0; i < a.length; i++) {
            if (!equal(a[i], b[i])) {
                return false;
            }
        }
        return true;
    }

    static int hash(Object value) {
        if (value instanceof Object[]) {
            int hash = 1;
            for (Object element : (Object[]) value) {
                hash = hash * 31 + hash(element);
            }
            return hash;
        }
        if (value instanceof boolean[]) {
            return Arrays.hashCode((boolean[]) value);
        } else if (value instanceof byte[]) {
            return Arrays.hashCode((byte[]) value);
        } else if (value instanceof char[]) {
            return Arrays.hashCode((char[]) value);
        } else if (value instanceof short[]) {
            return Arrays.hashCode((short[]) value);
        } else if (value instanceof int[]) {
            return Arrays.hashCode((int[]) value);
        } else if (value instanceof long[]) {
            return Arrays.hashCode((long[]) value);
        } else if (value instanceof float[]) {
            return Arrays.hashCode((float[]) value);
        } else if (value instanceof double[]) {
            return Arrays.hashCode((double[]) value);
        }
        return Objects.hashCode(value);
    }

    /** Prints a value that lies inside the {@code enclosing} arrays, which is how a cycle is noticed. */
    static String describe(Object value, List<Object> enclosing) {
        if (value instanceof Object[]) {
            return enclosing.contains(value) ? "[...]" : describeElements((Object[]) value, enclosing);
        }
        if (value instanceof boolean[]) {
            return Arrays.toString((boolean[]) value);
        } else if (value instanceof byte[]) {
            return Arrays.toString((byte[]) value);
        } else if (value instanceof char[]) {
            return Arrays.toString((char[]) value);
        } else if (value instanceof short[]) {
            return Arrays.toString((short[]) value);
        } else if (value instanceof int[]) {
            return Arrays.toString((int[]) value);
        } else if (value instanceof long[]) {
            return Arrays.toString((long[]) value);
        } else if (value instanceof float[]) {
            return Arrays.toString((float[]) value);
        } else if (value instanceof double[]) {
            return Arrays.toString((double[]) value);
        }
        return String.valueOf(value);
    }

    private static String describeElements(Object[] array, List<Object> enclosing) {
        StringJoiner text = new StringJoiner(", ", "[", "]");
        enclosing.add(array);
        for (Object element : array) {
            text.add(describe(element, enclosing));
        }
        enclosing.remove(enclosing.size() - 1);
        return text.toString();
    }
}
