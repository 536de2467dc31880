package org.fieldsmith.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fieldsmith.testing.Terms.marginal;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveTransformTest {

    /** The values reach beyond the table, and into the cells that are cut finer at the mixture's gap. */
    @ParameterizedTest
    @ValueSource(strings = {"gamma(shape=2)", "0.5*uniform(min=0,max=1)+0.5*uniform(min=3,max=4)"})
    void scratchDoesNotChangeTheValues(String law) {
        Random random = new Random(1);
        float[] plain = new float[100_000];
        for (int i = 0; i < plain.length; i++) {
            plain[i] = (float) (3 * random.nextGaussian());
        }
        float[] withScratch = plain.clone();
        Transform transform = Transform.of(marginal(law));
        transform.apply(plain, 0, plain.length);
        transform.apply(withScratch, plain.length, new float[plain.length]);
        assertThat(withScratch).containsExactly(plain, within(1e-5f));
    }
}
