package java.lang;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.lang.reflect.Type;

/** The mirror of a type. The VM allocates mirrors without a constructor, and sets only componentType. */
public final class Class<T> implements Serializable, Type {
    private static final int SYNTHETIC = 0x1000;
    private static final int ANNOTATION = 0x2000;
    private static final int ENUM = 0x4000;

    private Class<?> componentType;
    private String name;
    private T[] enumConstants;

    private Class() {}

    public static Class<?> forName(String name) throws ClassNotFoundException {
        return forName(name, true, null);
    }

    public static Class<?> forName(String name, boolean initialize, ClassLoader loader) throws ClassNotFoundException {
        if (name == null) {
            throw new NullPointerException();
        }
        return forName0(name, initialize, loader, null);
    }

    public String getName() {
        if (name == null) {
            name = initClassName();
        }
        return name;
    }

    public String getTypeName() {
        return isArray() ? componentType.getTypeName().concat("[]") : getName();
    }

    public String getSimpleName() {
        if (isArray()) {
            return componentType.getSimpleName().concat("[]");
        }
        String declared = getSimpleBinaryName0();
        if (declared != null) {
            return declared;
        }
        return isLocalOrAnonymous() ? "" : getName().substring(getName().lastIndexOf('.') + 1);
    }

    public String getCanonicalName() {
        if (isArray()) {
            String component = componentType.getCanonicalName();
            return component == null ? null : component.concat("[]");
        }
        if (isHidden() || isLocalOrAnonymous()) {
            return null;
        }
        Class<?> outer = getDeclaringClass();
        if (outer == null) {
            return getName();
        }
        String prefix = outer.getCanonicalName();
        return prefix == null ? null : prefix + "." + getSimpleName();
    }

    public String getPackageName() {
        if (isArray()) {
            return componentType.getPackageName();
        }
        return isPrimitive() ? "java.lang" : getName().substring(0, Math.max(0, getName().lastIndexOf('.')));
    }

    public String toString() {
        if (isPrimitive()) {
            return getName();
        }
        return (isInterface() ? "interface " : "class ").concat(getName());
    }

    public native boolean isInstance(Object object);

    public native boolean isAssignableFrom(Class<?> other);

    public native boolean isInterface();

    public native boolean isArray();

    public native boolean isPrimitive();

    public native boolean isHidden();

    public native Class<? super T> getSuperclass();

    public native int getModifiers();

    public Class<?>[] getInterfaces() {
        return getInterfaces0();
    }

    public Class<?> getComponentType() {
        return componentType;
    }

    public Class<?> componentType() {
        return componentType;
    }

    public Class<?> arrayType() {
        return Array.newInstance(this, 0).getClass();
    }

    public boolean isEnum() {
        return (getModifiers() & ENUM) != 0 && getSuperclass() == (Class<?>) Enum.class;
    }

    public boolean isRecord() {
        return getSuperclass() == (Class<?>) Record.class;
    }

    public boolean isAnnotation() {
        return (getModifiers() & ANNOTATION) != 0;
    }

    public boolean isSynthetic() {
        return (getModifiers() & SYNTHETIC) != 0;
    }

    public boolean isAnonymousClass() {
        return isLocalOrAnonymous() && getSimpleBinaryName0() == null;
    }

    public boolean isLocalClass() {
        return isLocalOrAnonymous() && getSimpleBinaryName0() != null;
    }

    public boolean isMemberClass() {
        return getDeclaringClass() != null;
    }

    public Class<?> getDeclaringClass() {
        return getDeclaringClass0();
    }

    public Class<?> getEnclosingClass() {
        Object[] method = getEnclosingMethod0();
        return method == null ? getDeclaringClass() : (Class<?>) method[0];
    }

    public T[] getEnumConstants() {
        T[] constants = sharedEnumConstants();
        return constants == null ? null : constants.clone();
    }

    @SuppressWarnings("unchecked")
    public T cast(Object object) {
        if (object != null && !isInstance(object)) {
            throw new ClassCastException("Cannot cast " + object.getClass().getName() + " to " + getName());
        }
        return (T) object;
    }

    @SuppressWarnings("unchecked")
    public <U> Class<? extends U> asSubclass(Class<U> parent) {
        if (!parent.isAssignableFrom(this)) {
            throw new ClassCastException(toString());
        }
        return (Class<? extends U>) this;
    }

    public boolean desiredAssertionStatus() {
        return desiredAssertionStatus0(this);
    }

    /** Returns an array that the caller must not change, or null if this is not an enum. */
    @SuppressWarnings("unchecked")
    T[] sharedEnumConstants() {
        if (enumConstants == null && isEnum()) {
            enumConstants = (T[]) invokeEnumValues();
        }
        return enumConstants;
    }

    private boolean isLocalOrAnonymous() {
        return getEnclosingMethod0() != null;
    }

    static native <T> Class<T> getPrimitiveClass(String name);

    private static native Class<?> forName0(String name, boolean initialize, ClassLoader loader, Class<?> caller)
            throws ClassNotFoundException;

    private static native boolean desiredAssertionStatus0(Class<?> type);

    private native String initClassName();

    private native Class<?>[] getInterfaces0();

    private native String getSimpleBinaryName0();

    private native Class<?> getDeclaringClass0();

    private native Object[] getEnclosingMethod0();

    private native Object[] invokeEnumValues();
}
