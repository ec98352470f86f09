package java.lang.reflect;

/** Any type of the language. Only classes implement it here. */
public interface Type {
    default String getTypeName() {
        return toString();
    }
}
