import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Indexes generated documents and ranks them against queries, in the style of everyday application code: strings, boxed
 * numbers, maps of maps, lambdas and sorting. Each best match is checked against the document's own text.
 */
public final class SearchIndex {
    private static final int DOCUMENTS_PER_SHELF = 40;
    private static final int WORDS_PER_DOCUMENT = 60;
    private static final int QUERIES_PER_SHELF = 25;
    private static final String[] SYLLABLES = {"ka", "lo", "Mi", "ren", "tu", "sa", "Vor", "ne", "dil", "o", "pra", "et"};

    private record Match(int document, double score) {}

    private final List<String> documents = new ArrayList<>();
    /** For each word, how often each document has it. */
    private final Map<String, Map<Integer, Integer>> postings = new HashMap<>();

    private static String word(Random random) {
        String word = "";
        for (int length = 1 + random.nextInt(3); length > 0; length--) {
            word += SYLLABLES[random.nextInt(1 + random.nextInt(SYLLABLES.length))];
        }
        return word;
    }

    private static String text(Random random, int words) {
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < words; i++) {
            parts.add(random.nextInt(9) == 0 ? word(random) + "," : word(random));
        }
        return String.join(" ", parts);
    }

    private static List<String> termsOf(String text) {
        List<String> terms = new ArrayList<>();
        for (String token : text.split(" ")) {
            terms.add((token.endsWith(",") ? token.substring(0, token.length() - 1) : token).toLowerCase());
        }
        return terms;
    }

    private void add(String document) {
        int number = documents.size();
        documents.add(document);
        for (String term : termsOf(document)) {
            postings.computeIfAbsent(term, unseen -> new TreeMap<>()).merge(number, 1, Integer::sum);
        }
    }

    private List<Match> search(String query) {
        Map<Integer, Double> scores = new HashMap<>();
        for (String term : termsOf(query)) {
            Map<Integer, Integer> found = postings.getOrDefault(term, Map.of());
            double rarity = (double) documents.size() / (1 + found.size());
            found.forEach((document, count) -> scores.merge(document, rarity * Math.sqrt(count), Double::sum));
        }
        List<Match> matches = new ArrayList<>();
        scores.forEach((document, score) -> matches.add(new Match(document, score)));
        matches.sort(Comparator.comparingDouble(Match::score).reversed().thenComparing(Match::document));
        return matches;
    }

    public static void main(String[] args) {
        int shelves = Benchmark.size(args, "search-index", "shelves", 30);
        Random random = new Random(16);
        long matches = 0;
        long terms = 0;
        int digest = 0;
        for (int shelf = 0; shelf < shelves; shelf++) {
            SearchIndex index = new SearchIndex();
            for (int i = 0; i < DOCUMENTS_PER_SHELF; i++) {
                index.add(text(random, WORDS_PER_DOCUMENT));
            }
            terms += index.postings.size();
            for (int i = 0; i < QUERIES_PER_SHELF; i++) {
                String query = text(random, 4);
                List<Match> ranked = index.search(query);
                matches += ranked.size();
                if (!ranked.isEmpty()) {
                    List<String> shared = termsOf(index.documents.get(ranked.get(0).document()));
                    shared.retainAll(termsOf(query));
                    Benchmark.check(!shared.isEmpty(), "the best match has no word of its query");
                    digest = 31 * digest + ranked.get(0).document();
                }
            }
        }
        System.out.println(shelves + " shelves, " + terms + " terms, " + matches + " matches");
        System.out.println("digest " + Integer.toHexString(digest));
    }
}
