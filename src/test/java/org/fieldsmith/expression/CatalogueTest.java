package org.fieldsmith.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldsmith.testing.Terms.assertRefused;

import org.fieldsmith.model.FieldModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dirichlet(1,2,3)                | dirichlet(alpha=(1,2,3))
            hermite(0,1,0.2)                | hermite(coefficients=(0,1,0.2))
            phases(0.4,0.6)                 | phases(fractions=(0.4,0.6))
            phases(0.2,0.3,0.5,rule=nested) | phases(fractions=(0.2,0.3,0.5),rule=nested)
            """)
    void aListThatCanMeanNothingElseNeedsNoBrackets(String bare, String whole) {
        FieldModel model = FieldModel.of(bare, "nugget()");
        assertThat(model).isEqualTo(FieldModel.of(whole, "nugget()"));
        assertThat(model.law()).hasSameClassAs(FieldModel.of(whole, "nugget()").law());
    }

    @Test
    void numbersThatMayBeMeantForOtherKeysAreNotGathered() {
        assertThat(FieldModel.of("normal()", "cubic(20,5)"))
                .isEqualTo(FieldModel.of("normal()", "cubic(length=20,angle=5)"));
        assertRefused(() -> FieldModel.of("moments(0,1,0.5)", "nugget()"), "moments");
        assertRefused(() -> FieldModel.of("ellipsoid(4,3,2,1)", "nugget()"), "a list in round brackets of its own");
    }
}
