package org.fieldsmith.support;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloatBitsTest {
    @Property(seed = "1")
    void roundingAgreesWithTheLibrary(@ForAll @FloatRange(min = -4e6f, max = 4e6f) float value) {
        assertThat(FloatBits.whole(value + FloatBits.ROUNDER)).isEqualTo((int) Math.rint(value));
    }

    @ParameterizedTest
    @ValueSource(
            floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, 1e7f, -1e7f, -2e7f, 1e30f, -1e30f})
    void otherValuesAreNeverTakenForSmallOnes(float value) {
        assertThat(Math.abs((long) FloatBits.whole(value + FloatBits.ROUNDER))).isGreaterThan(1 << 22);
    }

    @Property(seed = "1")
    void keysSortByValueFirst(@ForAll float first, @ForAll float second) {
        assertThat(FloatBits.sortKey(first, 9) < FloatBits.sortKey(second, 3))
                .isEqualTo(Float.compare(first, second) < 0);
    }
}
