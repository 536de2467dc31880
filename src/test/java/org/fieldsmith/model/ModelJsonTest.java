package org.fieldsmith.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldsmith.testing.Terms.assertRefused;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.correlation.Spectra;
import org.fieldsmith.expression.DataFiles;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.testing.FakeFiles;
import org.fieldsmith.testing.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelJsonTest {
    /** Stands for the files that users hold: never change it. */
    private static String versionOne() throws IOException {
        try (InputStream in = ModelJsonTest.class.getResourceAsStream("version-1.json")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    static Stream<FieldModel> models() {
        DataFiles table = FakeFiles.ofTable("", "0,1", "0.1,0.5", "0.3,0");
        DataFiles image = FakeFiles.ofImage(Spacing.of(0.1, "1/um"), new float[] {1, 2, 0.1f, 2}, 2, 2);
        return Stream.of(
                        Terms.examples(Marginals.CATALOGUE).map(law -> FieldModel.of(law, "nugget()")),
                        Terms.examples(Correlations.CATALOGUE)
                                .map(correlation -> FieldModel.of("normal()", correlation)),
                        Terms.examples(Spectra.CATALOGUE).map(spectrum -> FieldModel.ofSpectrum("normal()", spectrum)),
                        Stream.of(
                                FieldModel.of(
                                                "0.3*normal(1e-7,1/3)+0.7*gamma(2)",
                                                "2*wave((3,4),angle=10)*(cubic(9)+nugget)")
                                        .withLatent(true),
                                FieldModel.of("binary(0.3)", "sampled((2,1,1),(1,1,1),(1,0.5))")
                                        .withDefaultGrid(Grid.of(5, 1).withSpacing(Spacing.of(1e-9, "µm"))),
                                FieldModel.ofSpectrum("normal()", "band(2,4)*von_karman(3)+formula(1)"),
                                FieldModel.parse("table(a)", Correlations.CATALOGUE, "table(a)", table),
                                FieldModel.parse("table(a)", Spectra.CATALOGUE, "table(a)", table),
                                FieldModel.parse("image(a)", Spectra.CATALOGUE, "image(a)", image)))
                .flatMap(models -> models);
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyModelSurvivesItsFile(FieldModel model) {
        assertThat(ModelJson.read(ModelJson.write(model))).isEqualTo(model).hasSameHashCodeAs(model);
    }

    @Test
    void versionOneStaysReadable() throws IOException {
        Term law = Term.of("discrete")
                .with("values", IntStream.range(0, 70).asDoubleStream().toArray())
                .with("weights", IntStream.rangeClosed(1, 70).asDoubleStream().toArray());
        FieldModel expected = FieldModel.of(
                        law.toString(), "0.8*matern(length=(20,5),nu=1.5,angle=30)+0.2*formula(exp(-h/3))")
                .withLatent(true)
                .withPixelType(PixelType.UINT16)
                .withDefaultGrid(Grid.of(64, 48).withSpacing(new Spacing(0.5, 0.25, 1, "um")));
        assertThat(ModelJson.read(versionOne())).isEqualTo(expected).isNotEqualTo(expected.withLatent(false));
        assertThat(ModelJson.read(ModelJson.write(expected))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fieldsmith-model | other          | not a Fieldsmith model
            "version": 1     | "version": 2, "new": 1 | reads up to version 1. Update Fieldsmith
            "version": 1     | "version": "1" | must be the number 1
            "version": 1,    | ''             | lacks "version"
            "nu": 1.5        | "nu": 1, "nu": 2 | gives "nu" twice
            "latent"         | "latnet"       | Did you mean latent?
            "latent": true   | "latent": 1    | true or false
            uint16           | uint64         | no pixel type
            "nu": 1.5        | "nu": null     | finite number
            "nu": 1.5        | "nu": 1e999    | finite number
            "nu": 1.5        | "nu": -1       | nu must lie
            "length"         | "lenght"       | Did you mean length?
            48               | 48.5           | whole numbers
            "eJ              | "AA            | damaged
            "correlation"    | "spectrum"     | no spectrum "matern"
            """)
    void damageIsNamed(String original, String damaged, String phrase) throws IOException {
        String text = versionOne().replace(original, damaged);
        assertRefused(() -> ModelJson.read(text), phrase);
    }

    @Test
    void aFileWrittenByHandMayBeShort() {
        assertThat(ModelJson.read("""
                        {"format": "fieldsmith-model", "version": 1, "grid": {"size": [8, 6]}, "correlation": "nugget()",
                         "marginal": {"name": "sum", "weights": [0.5, 0.5], "terms": ["normal()", "poisson(2)"]}}"""))
                .isEqualTo(
                        FieldModel.of("0.5*normal()+0.5*poisson(2)", "nugget()").withDefaultGrid(Grid.of(8, 6)));
    }

    @Test
    void aFileCutShortAnywhereIsRefused() throws IOException {
        String text = versionOne().strip();
        for (int end = 0; end < text.length(); end++) {
            String cut = text.substring(0, end);
            assertRefused(() -> ModelJson.read(cut), "not a JSON object");
        }
    }

    @Test
    void endlessNestingIsRefused() {
        assertRefused(() -> ModelJson.read("{\"a\":" + "[".repeat(50_000) + "]".repeat(50_000) + "}"), "deep");
    }
}
