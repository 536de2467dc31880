package org.fieldsmith.command;

import net.imglib2.RandomAccessibleInterval;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.grid.Execution;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** A command that cannot do without an image, so that Fiji hands it the active one. */
public abstract class MeasuringCommand extends ImageCommand {
    @Parameter(label = "Input", description = Inputs.INPUT, persist = false)
    @Nullable
    RandomAccessibleInterval<?> input;

    MeasuringCommand() {}

    /** Measures the image, and puts what it finds in the outcome. */
    abstract void measure(MeasuredImage image, Outcome outcome, Execution execution);

    @Override
    final void execute(Outcome outcome, Execution execution) {
        outcome.showResultsOnly(resultsOnly);
        measure(measured(input, outcome), outcome, execution);
    }
}
