package org.fieldsmith.synthesis.blocks;

import java.lang.ref.SoftReference;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.fieldsmith.fourier.FastSizes;
import org.fieldsmith.fourier.TileTransform;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;

/**
 * The kernels, made ready for tiles. Within a plane they work by overlap-save. Along z their slices are simply summed: a plane then
 * needs only those around it, and comes out the same wherever the work began. Thread-safe.
 */
public final class TileFilter {
    /** Takes one row of every latent field, and may overwrite it. */
    @FunctionalInterface
    public interface RowSink {
        void accept(long y, long z, float[][] rows);
    }

    /** A tile's side is a power of two that is this many halos or more, within the next limits, which go by rank. */
    private static final int HALOS_IN_A_SIDE = 6;

    private static final int[] SHORTEST_SIDE = {1 << 16, 512, 128};
    private static final int[] LONGEST_SIDE = {1 << 24, 4096, 512};

    /** A block of a volume is held in memory, with as many planes of noise as its halo is deep. So it is seldom larger than this. */
    private static final int USUAL_IN_A_VOLUME = 256;

    private final Kernels kernels;
    private final Shape block;
    private final Shape margin;
    private final Shape period;
    private final Taps taps;

    /** Fresh memory is slow, so each tile takes over the scratch space of an earlier one, unless the heap has run short. */
    private final Queue<SoftReference<TileSampler>> idle = new ConcurrentLinkedQueue<>();

    public TileFilter(Kernels kernels, int rank, Execution execution) {
        this.kernels = kernels;
        Shape halo = kernels.halo();
        block = Shape.of(axis -> axis >= rank ? 1 : side(halo.size(axis), rank, axis));
        // Noise comes in pairs along x.
        margin = new Shape(halo.nx() + halo.nx() % 2, halo.ny(), halo.nz());
        period = new Shape(
                2 * FastSizes.atLeast(block.nx() / 2 + margin.nx()),
                FastSizes.atLeast(block.ny() + 2L * margin.ny()),
                1);
        taps = new Taps(kernels, period, this::newTransform, execution);
    }

    private static int side(int halo, int rank, int axis) {
        int side =
                Math.max(SHORTEST_SIDE[rank - 1], 2 * Integer.highestOneBit(Math.max(1, HALOS_IN_A_SIDE * halo - 1)));
        boolean usual = rank == 3 && (axis == 2 || 3 * halo <= USUAL_IN_A_VOLUME);
        return Math.min(side, usual ? USUAL_IN_A_VOLUME : LONGEST_SIDE[rank - 1]);
    }

    public Kernels kernels() {
        return kernels;
    }

    /** A tile, and a depth at which the halo along z costs little. */
    public Shape block() {
        return block;
    }

    /** Makes a region that lies within one tile. The sink is called from several threads, with that many arrays for rows. */
    public void sample(long seed, long realisation, Region region, int arrays, RowSink sink, Execution execution) {
        int depth = region.shape().nz();
        TileSampler sampler = Optional.ofNullable(idle.poll())
                .map(SoftReference::get)
                .filter(spare -> spare.suits(depth))
                .orElseGet(() -> new TileSampler(this, depth));
        sampler.sample(seed, realisation, region, arrays, sink, execution);
        idle.add(new SoftReference<>(sampler));
    }

    /** The bytes of scratch space that a tile of so many planes needs. */
    public double scratchBytes(int depth) {
        return TileSampler.bytes(this, depth);
    }

    /** Whether the scratch space for one more such tile is there already. */
    public boolean hasScratch(int depth) {
        return idle.stream().map(SoftReference::get).anyMatch(spare -> spare != null && spare.suits(depth));
    }

    /** How far before a block its noise starts. */
    Shape margin() {
        return margin;
    }

    /** A tile with its margins, as it is transformed. */
    Shape period() {
        return period;
    }

    Taps taps() {
        return taps;
    }

    TileTransform newTransform() {
        return TileTransform.of(period, margin.nx(), block.nx());
    }
}
