package org.fieldsmith.io.zarr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HuffmanTest {
    /** Geometric counts give the deepest trees, which at these lengths exceed the 15 bits that a code may have. */
    @Property(tries = 40, seed = "1")
    void javasInflaterReadsAStreamThatIsNearTheEntropy(
            @ForAll @IntRange(min = 1000, max = 300_000) int length, @ForAll @IntRange(min = 1, max = 20) int scale)
            throws IOException {
        SplittableRandom random = new SplittableRandom(length);
        byte[] bytes = new byte[length + 3];
        IntStream.range(0, bytes.length)
                .forEach(i -> bytes[i] = (byte) (int) (-scale * 1.4 * Math.log(random.nextDouble())));
        ByteBuffer out = ByteBuffer.allocate(length);
        int size = Huffman.write(bytes, 3, length, out);
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(out.array(), 0, size))) {
            assertThat(Arrays.mismatch(in.readAllBytes(), Arrays.copyOfRange(bytes, 3, bytes.length)))
                    .isEqualTo(-1);
        }
        double entropy = Math.log(1.4 * scale * Math.E) / Math.log(2);
        assertThat((double) size).isLessThan(160 + length * (entropy + 0.25) / 8);
    }
}
