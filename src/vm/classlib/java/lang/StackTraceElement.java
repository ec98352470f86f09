package java.lang;

import java.io.Serializable;
import java.util.Objects;

/** One frame of a stack trace. */
public final class StackTraceElement implements Serializable {
    private static final int NATIVE_LINE = -2;

    private String moduleName;
    private String declaringClass;
    private String methodName;
    private String fileName;
    private int lineNumber;

    private StackTraceElement() {}

    public StackTraceElement(String declaringClass, String methodName, String fileName, int lineNumber) {
        this.declaringClass = Objects.requireNonNull(declaringClass, "Declaring class is null");
        this.methodName = Objects.requireNonNull(methodName, "Method name is null");
        this.fileName = fileName;
        this.lineNumber = lineNumber;
    }

    static StackTraceElement[] decode(Throwable throwable, int depth) {
        StackTraceElement[] frames = new StackTraceElement[depth];
        for (int i = 0; i < depth; i++) {
            frames[i] = new StackTraceElement();
        }
        if (depth > 0) {
            initStackTraceElements(frames, throwable);
        }
        return frames;
    }

    private static native void initStackTraceElements(StackTraceElement[] frames, Throwable throwable);

    public String getModuleName() {
        return moduleName;
    }

    public String getClassName() {
        return declaringClass;
    }

    public String getMethodName() {
        return methodName;
    }

    public String getFileName() {
        return fileName;
    }

    public int getLineNumber() {
        return lineNumber;
    }

    public boolean isNativeMethod() {
        return lineNumber == NATIVE_LINE;
    }

    public String toString() {
        String module = moduleName == null ? "" : moduleName + "/";
        return module + declaringClass + "." + methodName + "(" + location() + ")";
    }

    private String location() {
        if (isNativeMethod()) {
            return "Native Method";
        }
        if (fileName == null) {
            return "Unknown Source";
        }
        return lineNumber < 0 ? fileName : fileName + ":" + lineNumber;
    }

    public boolean equals(Object other) {
        return other instanceof StackTraceElement frame
                && lineNumber == frame.lineNumber
                && declaringClass.equals(frame.declaringClass)
                && methodName.equals(frame.methodName)
                && Objects.equals(fileName, frame.fileName)
                && Objects.equals(moduleName, frame.moduleName);
    }

    public int hashCode() {
        return (declaringClass.hashCode() * 31 + methodName.hashCode()) * 31 + lineNumber;
    }
}
