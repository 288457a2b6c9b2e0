package org.menucost.models.data.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.models.data.internal.text.Dialect;

/**
 * A file's characters: unpacked, decoded and held to the limit on size. Bytes that the encoding does not allow are read
 * as Windows-1252, so a file in any Windows code page keeps its numbers, and its names stay distinct.
 */
final class FileText extends Reader {
    private static final int BUFFER = 1 << 16;
    private static final int SIGNATURE = 8;
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Map<String, String> NOT_TEXT = Map.of(
            "504b0304", "a packed workbook or zip archive. Unpack it first",
            "d0cf11e0", "an Excel workbook that is old (.xls) or has a password. In Excel save it as .xlsx or CSV",
            "50415231", "a Parquet file. Query it with DuckDB and give PanelReader the result, or export it as CSV",
            "3c73746174615f64", "a packed Stata file. Unpack it first",
            "25504446", "a PDF document. Download the table as CSV");
    private static final List<Map.Entry<String, String>> BYTE_ORDER_MARKS = List.of(
            Map.entry("efbbbf", "UTF-8"),
            Map.entry("fffe0000", "UTF-32LE"),
            Map.entry("0000feff", "UTF-32BE"),
            Map.entry("fffe", "UTF-16LE"),
            Map.entry("feff", "UTF-16BE"));

    private final Path file;
    private final long size;
    private final InputStream raw;
    private final InputStream in;
    private final boolean packed;
    private final long limit;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private long unpacked;
    private boolean ended;
    private boolean codePage;

    private FileText(Path file, InputStream raw, Dialect dialect) throws IOException {
        this.file = file;
        this.raw = raw;
        PushbackInputStream stream = new PushbackInputStream(raw, SIGNATURE);
        packed = peek(stream).startsWith("1f8b");
        if (packed) {
            stream = new PushbackInputStream(new GZIPInputStream(stream, BUFFER), SIGNATURE);
        }
        in = stream;
        size = Files.size(file);
        limit = packed ? Limits.unpacked(size) : Limits.BYTES;
        String start = peek(stream);
        NOT_TEXT.forEach((signature, advice) -> {
            if (start.startsWith(signature)) {
                throw new InvalidInputException(file + " is not CSV text but " + advice + ".");
            }
        });
        decoder = Charset.forName(encoding(start, dialect)).newDecoder();
    }

    static FileText open(Path file, Dialect dialect) throws IOException {
        InputStream raw = Files.newInputStream(file);
        try {
            return new FileText(file, raw, dialect);
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    private static String peek(PushbackInputStream stream) throws IOException {
        byte[] start = stream.readNBytes(SIGNATURE);
        stream.unread(start);
        return HexFormat.of().formatHex(start);
    }

    private String encoding(String start, Dialect dialect) throws IOException {
        for (Map.Entry<String, String> mark : BYTE_ORDER_MARKS) {
            if (start.startsWith(mark.getKey())) {
                in.skipNBytes(mark.getKey().length() / 2);
                return mark.getValue();
            }
        }
        if (dialect.charset() != null) {
            return dialect.charset();
        }
        if (start.matches("(....)*..00.*")) {
            return "UTF-16LE";
        }
        return start.matches("(....)*00.*") ? "UTF-16BE" : "UTF-8";
    }

    private void checkSize(long count) {
        if (count > limit) {
            throw new InvalidInputException(file + " holds more than the limit of " + limit + " bytes"
                    + (limit < Limits.BYTES
                            ? " for a gzip file of its size. If it is a table, unpack it first."
                            : ". Split it."));
        }
    }

    long size() {
        return size;
    }

    /** Returns how many of the file's bytes have been read. */
    long position() throws IOException {
        return size - raw.available();
    }

    /** Says how the text read so far was stored. */
    String describe() {
        return (packed ? "gzip, " : "")
                + (codePage
                        ? "a Windows code page (names are spelled as in 1252; FileFormat.withCharset sets another)"
                        : decoder.charset().name());
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private void decodeMore() throws IOException {
        CancelledException.throwIfInterrupted("reading " + file);
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        if (!ended) {
            unpacked += count;
            checkSize(unpacked);
            bytes.position(bytes.position() + count);
        }
        bytes.flip();
        chars.clear();
        for (CoderResult result = decoder.decode(bytes, chars, ended);
                result.isError();
                result = decoder.decode(bytes, chars, ended)) {
            codePage = true;
            byte stray = bytes.get();
            char letter = new String(new byte[] {stray}, WINDOWS).charAt(0);
            chars.put(letter == '\uFFFD' ? (char) (stray & 0xff) : letter);
        }
        chars.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
