package org.fieldsmith.io.zarr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.zip.Adler32;

/**
 * Writes a zlib stream (RFC 1950 and 1951) of one block of Huffman codes with no matches, which is all that the exponents of a random
 * field can gain from. Java's Deflater does the same in five times as long, which was a quarter of the cost of a store.
 */
final class Huffman {
    private static final int END = 256;
    private static final int LONGEST_CODE = 15;

    /** The order in which a block's header lists the symbols that stand for code lengths starts with the three for repeats. */
    private static final int REPEAT_SYMBOLS = 3;

    /** The most bytes that are written beside the codes. */
    private static final int FRAMING = 160;

    private record Node(long weight, int first, List<Integer> symbols) {}

    private final ByteBuffer out;
    private long pending;
    private int bits;

    private Huffman(ByteBuffer out) {
        this.out = out;
    }

    /** Returns the size of the stream; or the length, with nothing written, if it would be no shorter. */
    static int write(byte[] bytes, int start, int length, ByteBuffer out) {
        int[] counts = count(bytes, start, length);
        int[] lengths = codeLengths(counts);
        if (FRAMING
                        + IntStream.rangeClosed(0, END)
                                        .mapToLong(i -> (long) counts[i] * lengths[i])
                                        .sum()
                                / 8
                >= length) {
            return length;
        }
        Huffman stream = new Huffman(out.order(ByteOrder.LITTLE_ENDIAN));
        int[] codes = codes(lengths);
        stream.putHeader(lengths);
        stream.putAll(bytes, start, length, codes);
        stream.put(codes[END] >> 4, lengths[END]);
        stream.put(0, -stream.bits & 7);
        Adler32 checksum = new Adler32();
        checksum.update(bytes, start, length);
        return out.putInt(Integer.reverseBytes((int) checksum.getValue())).position();
    }

    /** In four tables, as each count of a common byte would otherwise wait for the one before. */
    private static int[] count(byte[] bytes, int start, int length) {
        int[] tables = new int[4 * END];
        for (int i = start; i < start + length; i++) {
            tables[(bytes[i] & 255) << 2 | (i & 3)]++;
        }
        return IntStream.rangeClosed(0, END)
                .map(symbol -> symbol == END
                        ? 1
                        : Arrays.stream(tables, 4 * symbol, 4 * symbol + 4).sum())
                .toArray();
    }

    /** If a code comes out too long, the rare symbols are taken for less rare. */
    private static int[] codeLengths(int[] counts) {
        for (long floor = 1; ; floor *= 4) {
            int[] lengths = new int[counts.length];
            PriorityQueue<Node> trees =
                    new PriorityQueue<>(Comparator.comparingLong(Node::weight).thenComparingInt(Node::first));
            for (int symbol = 0; symbol < counts.length; symbol++) {
                if (counts[symbol] > 0) {
                    trees.add(new Node(Math.max(floor, counts[symbol]), symbol, List.of(symbol)));
                }
            }
            while (trees.size() > 1) {
                Node one = trees.remove();
                Node two = trees.remove();
                List<Integer> both = new ArrayList<>(one.symbols);
                both.addAll(two.symbols);
                both.forEach(symbol -> lengths[symbol]++);
                trees.add(new Node(one.weight + two.weight, one.first, both));
            }
            if (Arrays.stream(lengths).allMatch(each -> each <= LONGEST_CODE)) {
                return lengths;
            }
        }
    }

    /** The canonical codes, each with its bits in the order of writing, and shifted left by 4 above its length. */
    private static int[] codes(int[] lengths) {
        int[] codes = new int[lengths.length];
        for (int length = 1, next = 0; length <= LONGEST_CODE; length++, next *= 2) {
            for (int symbol = 0; symbol < lengths.length; symbol++) {
                if (lengths[symbol] == length) {
                    codes[symbol] = reversed(next++, length) << 4 | length;
                }
            }
        }
        return codes;
    }

    private static int reversed(int code, int length) {
        return Integer.reverse(code) >>> (Integer.SIZE - length);
    }

    /** The last block, with codes of its own for 257 symbols and none for distances. Each length is spelt out in four bits. */
    private void putHeader(int[] lengths) {
        put(0x0178, 16);
        put(0b101, 3);
        put(0, 10);
        put(15, 4);
        for (int symbol = 0; symbol < REPEAT_SYMBOLS + 16; symbol++) {
            put(symbol < REPEAT_SYMBOLS ? 0 : 4, 3);
        }
        Arrays.stream(lengths).forEach(length -> put(reversed(length, 4), 4));
        put(0, 4);
    }

    /** Three codes fit in a long. It is stored whether it is full or not, which spares a branch that cannot be predicted. */
    private void putAll(byte[] bytes, int start, int length, int[] codes) {
        long word = pending;
        int filled = bits;
        int at = out.position();
        int next = start;
        for (; next + 2 < start + length; next += 3) {
            int a = codes[bytes[next] & 255];
            int b = codes[bytes[next + 1] & 255];
            int c = codes[bytes[next + 2] & 255];
            word |= (((long) (c >> 4) << (b & 15) | b >> 4) << (a & 15) | a >> 4) << filled;
            filled += (a & 15) + (b & 15) + (c & 15);
            out.putLong(at, word);
            at += filled >> 3;
            word >>>= filled & ~7;
            filled &= 7;
        }
        pending = word;
        bits = filled;
        out.position(at);
        for (; next < start + length; next++) {
            put(codes[bytes[next] & 255] >> 4, codes[bytes[next] & 255] & 15);
        }
    }

    private void put(int value, int count) {
        pending |= (long) value << bits;
        for (bits += count; bits >= 8; bits -= 8, pending >>>= 8) {
            out.put((byte) pending);
        }
    }
}
