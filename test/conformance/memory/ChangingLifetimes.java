// Guards pretenured objects that point at young ones. One site's objects are all kept at first, and later all dropped,
// so pretenuring should start and then reverse. The arguments are the thousands of entries in each phase.
// options: -Xmn2m
// stress: 499
public class ChangingLifetimes {
    static final class Entry {
        final Entry next;
        final long key;
        int[] note;

        Entry(Entry next, long key) {
            this.next = next;
            this.key = key;
        }
    }

    static Entry newest;
    static int[] scratch;

    static Entry entry(Entry next, long key) {
        return new Entry(next, key);
    }

    static void run(int count, boolean keeps) {
        for (int index = 0; index < count; index++) {
            Entry made = entry(newest, index);
            scratch = new int[] {index};
            if (index % 50 == 0) {
                made.note = scratch;
            }
            if (keeps) {
                newest = made;
            }
        }
    }

    public static void main(String[] args) {
        run(1000 * (args.length > 0 ? Integer.parseInt(args[0]) : 30), true);
        run(1000 * (args.length > 1 ? Integer.parseInt(args[1]) : 30), false);
        long digest = 0;
        for (Entry entry = newest; entry != null; entry = entry.next) {
            digest = digest * 31 + entry.key + (entry.note == null ? 0 : entry.note[0]);
        }
        System.out.println(digest);
    }
}
