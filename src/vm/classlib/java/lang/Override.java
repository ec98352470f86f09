package java.lang;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Asks the compiler to check that a method overrides another. */
@Retention(RetentionPolicy.SOURCE)
public @interface Override {}
