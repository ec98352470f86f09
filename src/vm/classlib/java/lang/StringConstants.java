package java.lang;

import java.util.Comparator;

/** String inherits its one static field from here, so that it needs no initialiser and starts up without Comparator. */
interface StringConstants {
    Comparator<String> CASE_INSENSITIVE_ORDER = new Comparator<>() {
        public int compare(String a, String b) {
            return a.compareToIgnoreCase(b);
        }
    };
}
