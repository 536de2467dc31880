package org.fieldsmith.conditioning;

import java.util.List;
import org.fieldsmith.marginal.joint.JointLaw;
import org.fieldsmith.marginal.joint.Phases;
import org.fieldsmith.model.FieldModel;

/** From a pixel's value back to the latent variables that give it. Thread-safe. */
interface InverseMap {
    static InverseMap of(FieldModel model) {
        if (model.law() instanceof Phases phases) {
            return new PhaseInverse(phases);
        }
        return model.law() instanceof JointLaw ? new NearestInverse(model) : new ScalarInverse(model.marginal());
    }

    /** Evidence for each latent field, from a value for each channel. None if the law never takes that value. */
    List<Evidence> evidence(double[] value);

    /** The values that the law takes, to follow "it takes". */
    String support();

    /** For a law of greys, the value in its range that is nearest. Others leave it as it is. */
    default double clamp(double value) {
        return value;
    }
}
