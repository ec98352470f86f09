import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.text.NumberFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Scanner;
import java.util.TreeMap;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Streams, regular expressions, big numbers, Scanner, and the parts of the library that load data or services. */
public class Library {
    public static void main(String[] args) throws Exception {
        Attempts.show("stream", () -> IntStream.range(0, 20_000).filter(n -> n % 7 == 3).boxed()
                .collect(Collectors.groupingBy(n -> n % 5, TreeMap::new, Collectors.summingLong(n -> n))));
        Attempts.show("flatMap", () -> Stream.of("b a", "c a").flatMap(Pattern.compile(" ")::splitAsStream)
                .distinct().sorted().toList());
        Attempts.show("parallel", () -> IntStream.range(0, 10_000).parallel().mapToLong(n -> n * n).sum());
        Attempts.show("regex", () -> Pattern.compile("(?<word>\\p{L}+)\\s+\\k<word>\\b")
                .matcher("the the \u00e9t\u00e9 \u00e9t\u00e9 end").replaceAll("<${word}>").length());
        Attempts.show("modPow", () -> BigInteger.valueOf(3).pow(300).modPow(BigInteger.TEN.pow(40),
                BigInteger.TWO.pow(521).subtract(BigInteger.ONE)));
        Attempts.show("sqrt", () -> new BigDecimal(2).sqrt(new MathContext(50)));
        Scanner scanner = new Scanner(System.in);
        Attempts.show("scanner", () -> scanner.nextInt() + scanner.nextDouble() + scanner.next() + scanner.hasNext());
        Attempts.show("digest", () -> HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest()));
        Attempts.show("zone", () -> Instant.ofEpochSecond(1_000_000_000).atZone(ZoneId.of("Asia/Tokyo")));
        Attempts.show("locale", () -> NumberFormat.getInstance(Locale.GERMANY).format(1234567.5));
        Attempts.show("charset", () -> "\u3042".getBytes(Charset.forName("ISO-2022-JP")));
        Attempts.show("name", () -> Character.getName(0x3b1));
        Attempts.show("other module", () -> java.sql.Date.valueOf("2001-02-03").toLocalDate());
        Attempts.show("module", () -> java.sql.Date.class.getModule() + " " + Library.class.getModule().isNamed());
        Attempts.show("package", () -> String.class.getPackage());
        Attempts.show("console", () -> System.console());
        Attempts.show("trace", () -> Thread.currentThread().getStackTrace()[1]);
        Attempts.show("walk", () -> walkFrom(40));
        Logger logger = Logger.getLogger("test");
        logger.setFilter(entry -> {
            System.out.println(entry.getSourceMethodName() + " " + entry.getMessage());
            return false;
        });
        logger.info("logged");
    }

    static Object walkFrom(int depth) {
        if (depth > 0) {
            return walkFrom(depth - 1);
        }
        StackWalker walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
        return walker.getCallerClass() + " " + walker.walk(frames -> frames.skip(39).toList());
    }
}
