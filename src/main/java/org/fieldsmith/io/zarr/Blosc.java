package org.fieldsmith.io.zarr;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * Blosc frames (format 2), the compression that all OME-Zarr readers know. A frame keeps each byte of the pixels as a stream of its
 * own, so the low bytes of floats, which are noise, can be stored without the cost of trying to compress them.
 */
final class Blosc {
    static final int HEADER = 16;

    private static final int BLOCK = 1 << 18;
    private static final int SHUFFLED = 1;
    private static final int STORED = 2;
    private static final int BIT_SHUFFLED = 4;
    private static final int UNSPLIT = 16;
    private static final int CODEC_SHIFT = 5;
    private static final int LZ4 = 1;
    private static final int ZLIB = 3;

    /** Blocks of fewer pixels, or of wider ones, are never split into streams. */
    private static final int FEWEST_SPLIT = 128;

    private static final int WIDEST_SPLIT = 16;
    private static final int SAMPLE = 2048;

    /** A stream with more bits of entropy in a byte is stored as it is. */
    private static final double NOISE_BITS = 7;

    /** With fewer repeats than this, looking for matches costs time and gains nothing over Huffman codes. */
    private static final double MANY_REPEATS = 0.8;

    private final int width;
    private final byte[] shuffled;
    private final ByteBuffer frame;

    /** For compressing that many bytes at a time, on one thread. */
    Blosc(int length, int width) {
        this.width = width;
        shuffled = new byte[Math.min(BLOCK, length)];
        frame = ByteBuffer.allocate(HEADER + length + 4 * (length / shuffled.length + 1) * (width + 1))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Whether a file of that size, which starts so, is a whole frame. */
    static boolean isWhole(ByteBuffer header, long size) {
        return size >= HEADER && header.order(ByteOrder.LITTLE_ENDIAN).getInt(12) == size;
    }

    /** The next call overwrites the frame. */
    ByteBuffer compress(byte[] bytes) {
        int block = shuffled.length;
        int blocks = (bytes.length - 1) / block + 1;
        frame.clear()
                .put(new byte[] {2, 1, (byte) (SHUFFLED | ZLIB << CODEC_SHIFT), (byte) width})
                .putInt(bytes.length)
                .putInt(block);
        frame.position(HEADER + 4 * blocks);
        for (int index = 0; index < blocks; index++) {
            frame.putInt(HEADER + 4 * index, frame.position());
            int length = Math.min(block, bytes.length - index * block);
            Shuffle.apply(bytes, index * block, length / width, width, shuffled);
            int streams = streams(width, block, length);
            for (int stream = 0; stream < streams; stream++) {
                putStream(frame, shuffled, stream * (length / streams), length / streams);
            }
        }
        if (frame.position() > HEADER + bytes.length) {
            frame.put(2, (byte) (frame.get(2) | STORED)).position(HEADER).put(bytes);
        }
        return frame.putInt(12, frame.position()).flip();
    }

    /** Fills the array, which must be just as long as the frame's contents. */
    static void expand(byte[] file, byte[] bytes) throws IOException {
        ByteBuffer frame = ByteBuffer.wrap(file);
        if (!isWhole(frame, file.length) || frame.getInt(4) != bytes.length || frame.getInt(8) < 1 || file[3] == 0) {
            throw new EOFException("it is cut short or damaged");
        }
        int flags = file[2] & 255;
        if ((flags & STORED) != 0) {
            frame.get(HEADER, bytes);
            return;
        }
        if ((flags & BIT_SHUFFLED) != 0 || (flags >> CODEC_SHIFT != LZ4 && flags >> CODEC_SHIFT != ZLIB)) {
            throw new IOException("it is not compressed by Blosc's lz4 or zlib with a shuffle of bytes or none");
        }
        int width = file[3] & 255;
        int block = Math.min(frame.getInt(8), bytes.length);
        byte[] shuffled = new byte[block];
        for (int index = 0, start = 0, length; start < bytes.length; index++, start += length) {
            frame.position(frame.getInt(HEADER + 4 * index));
            length = Math.min(block, bytes.length - start);
            int streams = (flags & UNSPLIT) != 0 ? 1 : streams(width, frame.getInt(8), length);
            for (int stream = 0; stream < streams; stream++) {
                getStream(frame, flags >> CODEC_SHIFT, shuffled, stream * (length / streams), length / streams);
            }
            System.arraycopy(shuffled, 0, bytes, start, length);
            if ((flags & SHUFFLED) != 0 && width > 1) {
                Shuffle.undo(shuffled, length / width, width, bytes, start);
            }
        }
    }

    private static int streams(int width, int block, int length) {
        return width <= WIDEST_SPLIT && block / width >= FEWEST_SPLIT && length == block ? width : 1;
    }

    /** A stream that is as long as its contents is those contents. */
    private static void putStream(ByteBuffer frame, byte[] bytes, int start, int length) {
        int sample = Math.min(SAMPLE, length);
        int[] counts = new int[256];
        int repeats = 0;
        for (int i = 0, step = length / sample; i < sample; i++) {
            // Sampled off the rows' period, which is a power of two.
            int at = start + i * step + i / 7 % step;
            counts[bytes[at] & 255]++;
            repeats += at > start && bytes[at] == bytes[at - 1] ? 1 : 0;
        }
        double entropy = Arrays.stream(counts)
                        .filter(count -> count > 0)
                        .mapToDouble(count -> count * StrictMath.log((double) sample / count))
                        .sum()
                / sample
                / StrictMath.log(2);
        ByteBuffer out = frame.slice(frame.position() + 4, length);
        int size = entropy > NOISE_BITS
                ? length
                : repeats > MANY_REPEATS * sample
                        ? deflate(bytes, start, length, out)
                        : Huffman.write(bytes, start, length, out);
        frame.putInt(size);
        if (size == length) {
            frame.put(bytes, start, length);
        } else {
            frame.position(frame.position() + size);
        }
    }

    /** The compressed size, or the length if nothing is gained. */
    private static int deflate(byte[] bytes, int start, int length, ByteBuffer out) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {

            deflater.setInput(bytes, start, length);
            deflater.finish();
            while (!deflater.finished() && out.hasRemaining()) {
                deflater.deflate(out);
            }
            return out.position();
        } finally {
            deflater.end();
        }
    }

    private static void getStream(ByteBuffer frame, int codec, byte[] out, int start, int length) throws IOException {
        int size = frame.getInt();
        int from = frame.position();
        frame.position(from + size);
        int got = length;
        if (size == length) {
            frame.get(from, out, start, length);
        } else if (codec == LZ4) {
            got = Lz4.expand(frame.slice(from, size), out, start) - start;
        } else {
            got = inflate(frame.slice(from, size), out, start, length);
        }
        if (got != length) {
            throw new EOFException("it is damaged");
        }
    }

    /** How many bytes the stream holds, or -1 if it is not a whole one of at most that length. */
    private static int inflate(ByteBuffer stream, byte[] out, int start, int length) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(stream);
            int got = inflater.inflate(out, start, length);
            // Reading on to the end checks the checksum.
            return inflater.inflate(new byte[1]) == 0 && inflater.finished() ? got : -1;
        } catch (DataFormatException damaged) {
            return -1;
        } finally {
            inflater.end();
        }
    }
}
