package org.menucost.models.data.internal.source;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads numbers and text from anywhere in a file. Reading past its end is an {@link EOFException}. */
final class BinaryFile implements Closeable {
    private final SeekableByteChannel channel;
    private final long size;
    private ByteBuffer buffer = ByteBuffer.allocate(1 << 16).flip();

    BinaryFile(Path path, ByteOrder order) throws IOException {
        size = Files.size(path);
        channel = Files.newByteChannel(path);
        buffer.order(order);
    }

    void order(ByteOrder order) {
        buffer.order(order);
    }

    ByteOrder order() {
        return buffer.order();
    }

    long size() {
        return size;
    }

    long position() throws IOException {
        return channel.position() - buffer.remaining();
    }

    void seek(long position) throws IOException {
        if (position < 0 || position > size) {
            throw new EOFException();
        }
        long ahead = position - position();
        if (ahead >= 0 && ahead <= buffer.remaining()) {
            buffer.position(buffer.position() + (int) ahead);
        } else {
            channel.position(position);
            buffer.limit(0);
        }
    }

    void skip(long bytes) throws IOException {
        seek(bytes < 0 ? -1 : position() + bytes);
    }

    /** Returns a buffer with at least this many of the next bytes remaining. */
    ByteBuffer next(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            if (bytes > size - position()) {
                throw new EOFException();
            }
            buffer = bytes > buffer.capacity()
                    ? ByteBuffer.allocate(bytes).order(buffer.order()).put(buffer)
                    : buffer.compact();
            while (buffer.position() < bytes) {
                if (channel.read(buffer) < 0) {
                    throw new EOFException();
                }
            }
            buffer.flip();
        }
        return buffer;
    }

    /** Reads a whole number without a sign, of up to 8 bytes. */
    long unsigned(int bytes) throws IOException {
        ByteBuffer from = next(bytes);
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            long part = from.get() & 0xffL;
            value = from.order() == ByteOrder.BIG_ENDIAN ? value << 8 | part : value | part << (8 * i);
        }
        return value;
    }

    /** Reads a field of this width, whose text ends at its first zero. */
    String text(int width, Charset charset) throws IOException {
        ByteBuffer from = next(width);
        int start = from.arrayOffset() + from.position();
        from.position(from.position() + width);
        return text(from.array(), start, start + width, charset);
    }

    static String text(byte[] bytes, int from, int to, Charset charset) {
        int end = from;
        while (end < to && bytes[end] != 0) {
            end++;
        }
        String text = new String(bytes, from, end - from, charset);
        // Text that an older program left in another encoding must stay distinct.
        return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, end - from, StandardCharsets.ISO_8859_1);
    }

    /** Moves past this ASCII text and returns true, if it comes next. */
    boolean accept(String tag) throws IOException {
        long start = position();
        if (text(tag.length(), StandardCharsets.US_ASCII).equals(tag)) {
            return true;
        }
        seek(start);
        return false;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
