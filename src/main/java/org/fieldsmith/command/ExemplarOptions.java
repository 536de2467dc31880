package org.fieldsmith.command;

import net.imglib2.RandomAccessibleInterval;
import org.fieldsmith.estimation.Estimate;
import org.fieldsmith.estimation.Exemplar;
import org.fieldsmith.estimation.ThirdAxis;
import org.fieldsmith.estimation.Values;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.marginal.joint.Phases;
import org.fieldsmith.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** The options that say how an exemplar is to be understood, which Synthesize and Fit share. */
record ExemplarOptions(
        @Nullable String values,
        @Nullable String thirdAxis,
        @Nullable Double stretch,
        @Nullable RandomAccessibleInterval<?> sectionXz,
        @Nullable RandomAccessibleInterval<?> sectionYz) {
    static final String VALUES =
            "Whether the input's values are the labels of phases, or greys. Default: auto, which takes up to eight values or colours as labels.";
    static final String THIRD_AXIS =
            "For a volume from a 2-D input: whether z is like its mean direction, like x or like y. Default: mean.";
    static final String STRETCH = "For a volume from a 2-D input: a factor on all lengths along z. Default: 1.";
    static final String SECTION_XZ = "For a volume from a 2-D input: a second section, with x across and z down.";
    static final String SECTION_YZ = "For a volume from a 2-D input: a further section, with y across and z down.";

    Estimate estimate(Exemplar plain, Outcome outcome, Execution execution) {
        Exemplar exemplar = values == null ? plain : plain.withValues(Inputs.choice(values, Values.AUTO));
        if (thirdAxis != null || stretch != null) {
            exemplar = exemplar.withThirdAxis(Inputs.choice(thirdAxis, ThirdAxis.MEAN), stretch == null ? 1 : stretch);
        }
        exemplar = sectionXz == null ? exemplar : exemplar.withSectionXz(picture("sectionXz", sectionXz));
        Exemplar complete = sectionYz == null ? exemplar : exemplar.withSectionYz(picture("sectionYz", sectionYz));
        Estimate estimate = BadInputException.blaming("input", () -> complete.estimate(execution));
        outcome.warn(estimate.warnings());
        if (estimate.model().law() instanceof Phases phases) {
            outcome.say("The values are taken as the labels of "
                    + phases.fractions().size() + " phases. The contact rule that fits best is " + phases.rule()
                    + ", counting them from 0.");
            outcome.put("contact_rule", phases.rule().toString());
            outcome.put("fractions", phases.fractions());
        }
        return estimate;
    }

    private static Picture picture(String option, RandomAccessibleInterval<?> image) {
        return BadInputException.blaming(option, () -> NamedImage.pictureOf(image));
    }
}
