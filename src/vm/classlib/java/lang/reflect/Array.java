package java.lang.reflect;

/** Creates and measures arrays whose type is known only at run time. */
public final class Array {
    private Array() {}

    public static Object newInstance(Class<?> componentType, int length) {
        if (componentType == null) {
            throw new NullPointerException();
        }
        if (length < 0) {
            throw new NegativeArraySizeException(Integer.toString(length));
        }
        if (componentType == void.class) {
            throw new IllegalArgumentException();
        }
        return newArray(componentType, length);
    }

    public static Object newInstance(Class<?> elementType, int... lengths) {
        if (lengths.length == 0) {
            throw new IllegalArgumentException("Wrong number of dimensions");
        }
        for (int length : lengths) {
            if (length < 0) {
                throw new NegativeArraySizeException(Integer.toString(length));
            }
        }
        Class<?> componentType = elementType;
        for (int i = 1; i < lengths.length; i++) {
            componentType = componentType.arrayType();
        }
        return nested(componentType, lengths, 0);
    }

    private static Object nested(Class<?> componentType, int[] lengths, int level) {
        Object array = newInstance(componentType, lengths[level]);
        if (level + 1 < lengths.length) {
            Object[] rows = (Object[]) array;
            for (int i = 0; i < rows.length; i++) {
                rows[i] = nested(componentType.getComponentType(), lengths, level + 1);
            }
        }
        return array;
    }

    public static native int getLength(Object array);

    private static native Object newArray(Class<?> componentType, int length);
}
