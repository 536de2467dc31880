package org.fieldsmith.command;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Words;
import org.fieldsmith.synthesis.BlockPlan;
import org.jspecify.annotations.Nullable;

/** The options and the figures of the blocks method. */
final class BlockOptions {
    static final String NAME = "blocks";

    private static final Pattern WHOLE_NUMBERS = Pattern.compile("[+-]?\\d{1,18}(?:\\s*[,xX]\\s*[+-]?\\d{1,18}){0,2}");

    private BlockOptions() {}

    /** The position of the first pixel; with no text, zeros. */
    static List<Long> origin(@Nullable String text, Grid grid) {
        if (text == null) {
            return Collections.nCopies(grid.rank(), 0L);
        }
        if (!WHOLE_NUMBERS.matcher(text.strip()).matches()) {
            throw BadInputException.in(
                    "origin",
                    Words.quote(text)
                            + " is not a position. Give a whole number of pixels for each axis, as in 1024,0,-512.");
        }
        long[] origin = Pattern.compile("[,xX]")
                .splitAsStream(text)
                .map(String::strip)
                .mapToLong(Long::parseLong)
                .toArray();
        BlockPlan.requireOrigin(grid, origin);
        return Arrays.stream(origin).boxed().toList();
    }

    /** Adds the cut's errors, and adds them to those of the uncut kernel, which gives upper bounds. */
    static void describe(BlockPlan plan, Outcome outcome) {
        outcome.put("correlation_error", plan.report().correlationError() + plan.kernelError());
        outcome.put("max_correlation_error", plan.report().maxCorrelationError() + plan.maxKernelError());
        outcome.put("kernel_error", plan.kernelError());
        outcome.put("max_kernel_error", plan.maxKernelError());
        outcome.put("halo", plan.halo());
        outcome.put("block_size", plan.blockSize());
        outcome.warn(plan.warnings());
    }

    /** A store's chunks start at the origin, so each may need several tiles. */
    static void warnIfAskew(BlockPlan plan, List<Long> origin, Grid grid, Outcome outcome) {
        Shape block = plan.block();
        if (IntStream.range(0, Math.min(2, grid.rank()))
                .anyMatch(axis ->
                        origin.get(axis) % block.size(axis) != 0 && grid.shape().size(axis) > 4L * block.size(axis))) {
            outcome.warn(List.of(
                    "The origin lies off the lattice of blocks, which takes up to four times as long. Multiples of "
                            + block.nx() + " along x" + (grid.rank() > 1 ? " and " + block.ny() + " along y" : "")
                            + " are fastest."));
        }
    }

    /** Runs a step, and offers blocks if it is refused for want of memory. */
    static void offerIfTooLarge(boolean inUse, Runnable step) {
        try {
            step.run();
        } catch (BadInputException e) {
            String message = String.valueOf(e.getMessage());
            if (!message.contains(" of memory, and Java has ") || (inUse && !message.startsWith("A region"))) {
                throw e;
            }
            throw new BadInputException(
                    message
                            + (inUse
                                    ? " An output that ends in .zarr is written block by block."
                                    : " Or use --method blocks with a .zarr output, which needs little memory at any size."),
                    e);
        }
    }
}
