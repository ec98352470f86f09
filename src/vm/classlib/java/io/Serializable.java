package java.io;

/** A marker that many types carry. The embedded library does not serialise. */
public interface Serializable {}
