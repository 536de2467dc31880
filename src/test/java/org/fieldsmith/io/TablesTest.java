package org.fieldsmith.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.fieldsmith.correlation.Spectrum;
import org.fieldsmith.expression.Table;
import org.fieldsmith.expression.Value;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final String CLEAN = "lag,correlation\n0,1\n1.5,0.25\n4,-0.125\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lag;correlation\r\n0;1\r\n1,5;0,25\r\n4;-0,125\r\n",
                "lag\tcorrelation\r0\t1\r1.5\t0.25\r4\t\u22120.125",
                "sep=;\nlag;correlation\n0;1\n1.5;0.25\n4;-0.125\n",
                "\"lag\",\"correlation\"\n\"0\",\"1\"\n\"1,5\",\"0,25\"\n\"4\",\"-0,125\"\n",
                "Sample 7,\n\nLAG (um), Correlation\n\n0, 1\n,\n1.5, 0.25\n4, -0.125\n\n",
                "# lag correlation\n0.0e+00   1.0e+00\n1.5e+00  2.5e-01\n# a remark\n4.0e+00 -1.25e-01\n",
                "correlation,note,lag\n-0.125,far,4\n1,,0\n0.25,near,1.5\n",
                "correlation,lag\n-,um\n1,0\n0.25,1.5\n-0.125,4\n",
                ",h,c\n0,0,1\n1,1.5,0.25\n2,4,-0.125\n",
                ",0,1\n0,0,1\n1,1.5,0.25\n2,4,-0.125\n",
                "```csv\r\nlag,correlation\r\n0,1\r\n1.5,0.25\r\n4,-0.125\r\n```\r\n",
                "0,1\n1.5,0.25\n4,-0.125"
            })
    void everyLayoutGivesTheCleanFilesModel(String text) throws IOException {
        assertThat(correlation(text.getBytes(UTF_8)))
                .isEqualTo("radial(lags=(0,1.5,4),values=(1,0.25,-0.125),length=1)");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void everyEncodingGivesTheSameHeadings(String encoding, boolean marked) throws IOException {
        Table table = Tables.read(Files.write(
                folder.resolve("a.csv"),
                ((marked ? "\uFEFF" : "") + "porosit\u00e9 (%),x\n1.5,2\n").getBytes(encoding)));
        assertThat(table.numbers(table.column("POROSIT\u00c9"))).containsExactly(1.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,1 | #DIV/0!,1 | \"#DIV/0!\" on line 2",
                "0,1 | inf,inf | \"inf\" on line 2",
                "1.5,0.25 | 1.5,high | \"high\" on line 3, column 2",
                "1.5,0.25 | 1.5, | lacks a number on line 3, column 2",
                "1.5,0.25 | 1,5,0,25 | 4 cells on line 3",
                "1.5,0.25 | 1.5,\"0.25 | never closed",
                "4,-0.125 | Total,1.25 | \"Total\" on line 4"
            })
    void aSpoiltRowIsNamedAndNeverDropped(String row, String spoilt, String complaint) {
        assertThatThrownBy(() -> correlation(CLEAN.replace(row, spoilt).getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.csv", complaint);
    }

    @Test
    void commasThatMayMarkThousandsAreNotGuessedAt() {
        assertThatThrownBy(() -> Tables.parse("x\ty\n1,200\t3\n2,500\t4\n", "It"))
                .hasMessageContaining("decimals or thousands");
    }

    @Test
    void theOnlyColumnOfNumbersIsASample() throws IOException {
        String expected = "discrete(values=(0.5,2.5),weights=(2,1))";
        assertThat(marginal("porosity\n0,5\n2,5\n0,5\n")).isEqualTo(expected);
        assertThat(marginal("core,porosity\nA,0.5\nB,2.5\nC,0.5\n")).isEqualTo(expected);
        assertThat(marginal(" ,Mean\n1,0.5\n2,2.5\n3,0.5\n")).isEqualTo(expected);
        assertThatThrownBy(() -> marginal("id,porosity\n1,0.5\n2,2.5\n3,0.5\n")).hasMessageContaining("column=NAME");
    }

    @ParameterizedTest
    @ValueSource(strings = {"about 0.5", "ca. 1", "<=0.5", "0.5mm", "0.5*"})
    void aSpoiltFirstValueOfOneColumnIsNoHeading(String cell) {
        for (String heading : List.of("", "porosity\n")) {
            assertThatThrownBy(() -> marginal(heading + cell + "\n1\n2\n3\n"))
                    .hasMessageContaining("\"" + cell + "\" on line " + (heading.isEmpty() ? 1 : 2));
        }
    }

    @Test
    void aMissingFirstValueOfOneColumnIsNoHeadingButANameWithANumberIs() {
        Table table = Tables.parse("Sample 7\nn/a\n1\n2\n", "It");
        assertThat(table.numbers(table.column("Sample 7"))).containsExactly(Double.NaN, 1, 2);
    }

    @Test
    void aStrayByteAmongUtf8IsNamedAndGarblesNothing() throws IOException {
        byte[] bytes = "lag (\u00b5m),correlation\n0,1\n# ?\n4,0\n".getBytes(UTF_8);
        bytes[bytes.length - 6] = (byte) 0xE9;
        assertThatThrownBy(() -> correlation(bytes)).hasMessageContaining("UTF-8, but for a byte on line 3");
    }

    @Test
    void aModelFileMayBeInUtf16() throws IOException {
        FieldModel model = FieldModel.of("gamma(shape=2)", "cubic(length=3)");
        Path file = folder.resolve("model.json");
        Models.write(model, file);
        Files.writeString(file, Files.readString(file).replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertThat(Models.read(file)).isEqualTo(model);
    }

    @Test
    void anyTextIsReadOrRefusedAsBadInput() throws IOException {
        List<String> pieces = List.of(
                "1", "0", "2.5", "-", ",", ";", "\t", " ", "\n", "\n", "\r", "\"", "#", "lag", "count", "cdf", "NaN",
                "1e308", "sep=");
        SplittableRandom random = new SplittableRandom(1);
        int read = 0;
        for (int trial = 0; trial < 600; trial++) {
            // A stretch of the clean table gives way to noise.
            int from = random.nextInt(CLEAN.length());
            String text = CLEAN.substring(0, from)
                    + random.ints(random.nextInt(1, 8), 0, pieces.size())
                            .mapToObj(pieces::get)
                            .collect(Collectors.joining())
                    + CLEAN.substring(random.nextInt(from, CLEAN.length()));
            Throwable failure = catchThrowable(() -> {
                if (text.length() % 2 == 0) {
                    marginal(text);
                } else {
                    correlation(text.getBytes(UTF_8));
                }
            });
            if (failure == null) {
                read++;
            } else {
                assertThat(failure).as(text).isInstanceOf(BadInputException.class);
            }
        }
        assertThat(read).isPositive();
    }

    @Test
    void aSpectrumFromATableStaysInTheModel() throws IOException {
        FieldModel model =
                Models.parseSpectrum("normal()", table("frequency,power\n0,4\n0.2,2\n0.6,0\n".getBytes(UTF_8)));
        Files.delete(folder.resolve("a.csv"));
        Models.write(model, folder.resolve("model.json"));
        Spectrum.Density density =
                ((Spectrum) Models.read(folder.resolve("model.json")).target()).on(Grid.of(32, 32));
        assertThat(density.at(2 * Math.PI * 0.2, 0, 0) / density.at(0, 0, 0)).isCloseTo(0.5, within(1e-6));
    }

    private String correlation(byte[] bytes) throws IOException {
        return Models.parse("normal()", table(bytes)).dependenceTerm().toString();
    }

    private String marginal(String text) throws IOException {
        return Models.parse(table(text.getBytes(UTF_8)), "nugget()")
                .marginalTerm()
                .toString();
    }

    private String table(byte[] bytes) throws IOException {
        return "table(file="
                + new Value.Text(Files.write(folder.resolve("a.csv"), bytes).toString()) + ")";
    }
}
