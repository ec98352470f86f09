package java.io;

import java.util.Arrays;
import liveroot.internal.Ranges;

/** Reads another reader in chunks, and cuts them into lines. */
public class BufferedReader extends Reader {
    private static final int NO_MARK = -1;
    private static final int EXPIRED_MARK = -2;

    /** Null once closed. */
    private Reader in;
    private char[] buffer;
    private int position;
    private int end;
    /** The last line ended with a carriage return, so a line feed that comes next belongs to it. */
    private boolean afterReturn;
    private int mark = NO_MARK;
    private int markLimit;
    private boolean markAfterReturn;

    public BufferedReader(Reader in) {
        this(in, InputStream.CHUNK_SIZE);
    }

    public BufferedReader(Reader in, int size) {
        super(in);
        if (size <= 0) {
            throw new IllegalArgumentException("Buffer size <= 0");
        }
        this.in = in;
        buffer = new char[size];
    }

    /** Refills the exhausted buffer, keeping what follows a valid mark. Returns false at the end of the input. */
    private boolean fill() throws IOException {
        if (mark >= 0 && end - mark >= markLimit) {
            mark = EXPIRED_MARK;
        }
        if (mark < 0) {
            end = 0;
        } else if (end == buffer.length) {
            end -= mark;
            buffer = Arrays.copyOfRange(buffer, mark, mark + Math.max(buffer.length, 2 * end));
            mark = 0;
        }
        position = end;
        int count;
        do {
            count = in.read(buffer, end, buffer.length - end);
        } while (count == 0);
        end += Math.max(0, count);
        return count > 0;
    }

    /** Makes sure that a char is waiting, unless the input has ended or may not be waited for. */
    private boolean hasNext(boolean mayBlock) throws IOException {
        checkOpen();
        while (position < end || (mayBlock || in.ready()) && fill()) {
            boolean endsLastLine = afterReturn && buffer[position] == '\n';
            afterReturn = false;
            if (!endsLastLine) {
                return true;
            }
            position++;
        }
        return false;
    }

    public int read() throws IOException {
        synchronized (lock) {
            return hasNext(true) ? buffer[position++] : -1;
        }
    }

    public int read(char[] chars, int offset, int length) throws IOException {
        Ranges.check(offset, length, chars.length);
        synchronized (lock) {
            int total = 0;
            while (total < length && hasNext(total == 0)) {
                int count = Math.min(length - total, end - position);
                System.arraycopy(buffer, position, chars, offset + total, count);
                position += count;
                total += count;
            }
            return total == 0 && length > 0 ? -1 : total;
        }
    }

    public String readLine() throws IOException {
        synchronized (lock) {
            StringBuilder begun = null;
            while (hasNext(true)) {
                int start = position;
                while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                    position++;
                }
                String piece = new String(buffer, start, position - start);
                if (position < end) {
                    afterReturn = buffer[position++] == '\r';
                    return begun == null ? piece : begun.append(piece).toString();
                }
                begun = begun == null ? new StringBuilder(piece) : begun.append(piece);
            }
            return begun == null ? null : begun.toString();
        }
    }

    public boolean ready() throws IOException {
        synchronized (lock) {
            checkOpen();
            return afterReturn ? hasNext(false) : position < end || in.ready();
        }
    }

    public boolean markSupported() {
        return true;
    }

    public void mark(int readLimit) throws IOException {
        if (readLimit < 0) {
            throw new IllegalArgumentException("Read-ahead limit < 0");
        }
        synchronized (lock) {
            checkOpen();
            mark = position;
            markLimit = readLimit;
            markAfterReturn = afterReturn;
        }
    }

    public void reset() throws IOException {
        synchronized (lock) {
            checkOpen();
            if (mark < 0) {
                throw new IOException(mark == NO_MARK ? "Stream not marked" : "Mark invalid");
            }
            position = mark;
            afterReturn = markAfterReturn;
        }
    }

    public void close() throws IOException {
        synchronized (lock) {
            try (Reader source = in) {
                in = null;
            }
        }
    }

    private void checkOpen() throws IOException {
        if (in == null) {
            throw new IOException("Stream closed");
        }
    }
}
