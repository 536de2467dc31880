package org.fieldsmith.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What macros see of ImageJ's windows, and of a command's report. */
class MacrosTest {
    private static final String GENERATE =
            "run('Generate Random Field...', 'marginal=[uniform()] correlation=[cubic(length=3)] size=48x40 seed=1";

    @TempDir
    Path folder;

    @Test
    void theSelectionIsTheMask() throws IOException {
        assertThat(run(GENERATE + "');" + """
                makeRectangle(0, 0, 24, 40); changeValues(0, 1, 99); makeRectangle(24, 0, 24, 40);
                run('Synthesize From Image...', 'seed=1');
                getStatistics(area, mean, min, max);
                if (getTitle() != 'Synthesis' || max > 1) fail();""")).isZero();
    }

    @Test
    void theReportCanBeReadAndRealisationsAreFrames() throws IOException {
        assertThat(run(GENERATE + " count=3');" + """
                getDimensions(width, height, channels, slices, frames);
                if (frames != 3 || call('org.fieldsmith.imagej.Macros.result', 'size.1') != 40) fail();""")).isZero();
    }

    @Test
    void aPlotGivesWayToTheOnlyImageAndIsNeverTakenForTheInput() throws IOException {
        String twice = "run('Estimate Marginal...', ' '); run('Estimate Marginal...', ' ');";
        assertThat(run(GENERATE + "');" + twice
                        + "if (call('org.fieldsmith.imagej.Macros.result', 'count') != 48 * 40) fail();"))
                .isZero();
        assertThat(run(GENERATE + "');" + GENERATE + "');" + twice)).isEqualTo(2);
    }

    /** A call of fail(), which is undefined, throws. */
    private int run(String code) throws IOException {
        return ExampleMacrosTest.run(Files.writeString(folder.resolve("test.ijm"), code));
    }
}
