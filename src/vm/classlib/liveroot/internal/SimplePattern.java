package liveroot.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * The regular expressions that String's methods accept: alternatives made of literals, character classes, greedy or
 * reluctant quantifiers, and the anchors ^, $ and \b. With no groups, backtracking only has to vary repeat counts.
 */
public final class SimplePattern {
    private static final int NO_MATCH = -1;

    /** Programs tend to use one or two patterns over and over. Patterns are immutable, so races are harmless. */
    private static final SimplePattern[] RECENT = new SimplePattern[8];

    private final String source;
    private final PatternTerm[][] alternatives;
    /** Whether the pattern is one plain character, as most separators are. */
    private final boolean isOneCharacter;

    private SimplePattern(String source) {
        this.source = source;
        alternatives = new PatternParser(source).parse();
        isOneCharacter = source.length() == 1 && source.charAt(0) < 0x80 && ".^$|".indexOf(source.charAt(0)) < 0;
    }

    public static SimplePattern compile(String source) {
        int slot = source.hashCode() & (RECENT.length - 1);
        SimplePattern pattern = RECENT[slot];
        if (pattern == null || !pattern.source.equals(source)) {
            pattern = new SimplePattern(source);
            RECENT[slot] = pattern;
        }
        return pattern;
    }

    public boolean matches(String text) {
        return matchAt(text, 0, true) != NO_MATCH;
    }

    public String[] split(String text, int limit) {
        List<String> parts = new ArrayList<>();
        int partStart = 0;
        Search search = new Search(text);
        while ((limit <= 0 || parts.size() < limit - 1) && search.next()) {
            // An empty match at the very start does not make an empty first part.
            if (search.end > 0) {
                parts.add(text.substring(partStart, search.start));
                partStart = search.end;
            }
        }
        parts.add(text.substring(partStart));
        while (limit == 0 && partStart > 0 && !parts.isEmpty() && parts.get(parts.size() - 1).isEmpty()) {
            parts.remove(parts.size() - 1);
        }
        return parts.toArray(new String[parts.size()]);
    }

    public String replace(String text, String replacement, int limit) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        Search search = new Search(text);
        for (int count = 0; count < limit && search.next(); count++) {
            result.append(text, copied, search.start);
            expand(replacement, text.substring(search.start, search.end), result);
            copied = search.end;
        }
        return result.append(text, copied, text.length()).toString();
    }

    private static void expand(String replacement, String matched, StringBuilder result) {
        for (int i = 0; i < replacement.length(); i++) {
            char c = replacement.charAt(i);
            if (c != '\\' && c != '$') {
                result.append(c);
            } else if (++i == replacement.length()) {
                throw new IllegalArgumentException(c == '$'
                        ? "Illegal group reference: group index is missing"
                        : "character to be escaped is missing");
            } else if (c == '\\') {
                result.append(replacement.charAt(i));
            } else if (replacement.charAt(i) == '0') {
                result.append(matched);
            } else if (Character.isDigit(replacement.charAt(i))) {
                throw new IndexOutOfBoundsException("No group " + replacement.charAt(i));
            } else {
                throw new IllegalArgumentException("Illegal group reference");
            }
        }
    }

    /** Walks the successive matches in a text. */
    private final class Search {
        private final String text;
        private int from;
        int start;
        int end;

        Search(String text) {
            this.text = text;
        }

        boolean next() {
            if (isOneCharacter) {
                start = text.indexOf(source.charAt(0), from);
                end = start + 1;
                from = end;
                return start >= 0;
            }
            for (start = from; start <= text.length(); start += widthAt(text, start)) {
                end = matchAt(text, start, false);
                if (end != NO_MATCH) {
                    from = end == start ? end + 1 : end;
                    return true;
                }
            }
            return false;
        }
    }

    private static int widthAt(String text, int index) {
        return index < text.length() ? Character.charCount(text.codePointAt(index)) : 1;
    }

    /** Returns where the match that starts at an index ends. */
    private int matchAt(String text, int index, boolean toEnd) {
        for (PatternTerm[] terms : alternatives) {
            int end = matchTerms(terms, 0, text, index, toEnd);
            if (end != NO_MATCH) {
                return end;
            }
        }
        return NO_MATCH;
    }

    private static int matchTerms(PatternTerm[] terms, int first, String text, int index, boolean toEnd) {
        if (first == terms.length) {
            return toEnd && index < text.length() ? NO_MATCH : index;
        }
        PatternTerm term = terms[first];
        if (term.kind != PatternTerm.Kind.SET) {
            return term.holdsAt(text, index) ? matchTerms(terms, first + 1, text, index, toEnd) : NO_MATCH;
        }
        int position = index;
        int count = 0;
        int firstTry = term.reluctant ? term.min : term.max;
        for (; count < firstTry && accepts(term, text, position); count++) {
            position += widthAt(text, position);
        }
        while (count >= term.min) {
            int end = matchTerms(terms, first + 1, text, position, toEnd);
            if (end != NO_MATCH) {
                return end;
            }
            if (term.reluctant && count < term.max && accepts(term, text, position)) {
                position += widthAt(text, position);
                count++;
            } else if (!term.reluctant && count > term.min) {
                position = Math.max(index, position - Character.charCount(text.codePointBefore(position)));
                count--;
            } else {
                break;
            }
        }
        return NO_MATCH;
    }

    private static boolean accepts(PatternTerm set, String text, int index) {
        return index < text.length() && set.contains(text.codePointAt(index));
    }
}
