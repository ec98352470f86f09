package java.io;

import java.util.Arrays;
import liveroot.internal.Ranges;

/** Reads another stream in chunks. The buffer is allocated at the first read, since most programs ignore System.in. */
public class BufferedInputStream extends FilterInputStream {
    private static final int NO_MARK = -1;

    private final int initialSize;
    private byte[] buffer;
    private int position;
    private int end;
    private int mark = NO_MARK;
    private int markLimit;

    public BufferedInputStream(InputStream in) {
        this(in, CHUNK_SIZE);
    }

    public BufferedInputStream(InputStream in, int size) {
        super(in);
        if (size <= 0) {
            throw new IllegalArgumentException("Buffer size <= 0");
        }
        initialSize = size;
    }

    private InputStream openSource() throws IOException {
        if (in == null) {
            throw new IOException("Stream closed");
        }
        return in;
    }

    /** Refills the exhausted buffer, keeping what follows a valid mark. Returns false at the end of the stream. */
    private boolean fill() throws IOException {
        InputStream source = openSource();
        if (buffer == null) {
            buffer = new byte[initialSize];
        }
        if (mark == NO_MARK || end - mark >= Math.max(markLimit, buffer.length)) {
            mark = NO_MARK;
            end = 0;
        } else if (end == buffer.length) {
            end -= mark;
            buffer = Arrays.copyOfRange(buffer, mark, mark + Math.max(buffer.length, 2 * end));
            mark = 0;
        }
        position = end;
        end += Math.max(0, source.read(buffer, end, buffer.length - end));
        return position < end;
    }

    public synchronized int read() throws IOException {
        return position < end || fill() ? buffer[position++] & 0xff : -1;
    }

    public synchronized int read(byte[] bytes, int offset, int length) throws IOException {
        InputStream source = openSource();
        Ranges.check(offset, length, bytes.length);
        int total = 0;
        while (total < length) {
            if (position == end && (total > 0 && source.available() <= 0 || !fill())) {
                return total == 0 ? -1 : total;
            }
            int count = Math.min(length - total, end - position);
            System.arraycopy(buffer, position, bytes, offset + total, count);
            position += count;
            total += count;
        }
        return total;
    }

    public synchronized long skip(long count) throws IOException {
        long skipped = 0;
        while (skipped < count && read() >= 0) {
            skipped++;
        }
        return skipped;
    }

    public synchronized int available() throws IOException {
        return (int) Math.min(Integer.MAX_VALUE, (long) openSource().available() + end - position);
    }

    public boolean markSupported() {
        return true;
    }

    public synchronized void mark(int readLimit) {
        mark = position;
        markLimit = readLimit;
    }

    public synchronized void reset() throws IOException {
        openSource();
        if (mark == NO_MARK) {
            throw new IOException("Resetting to invalid mark");
        }
        position = mark;
    }

    public synchronized void close() throws IOException {
        InputStream source = in;
        in = null;
        position = end;
        if (source != null) {
            source.close();
        }
    }
}
