package org.fieldsmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fieldsmith.io.Images;
import org.fieldsmith.testing.Cli;
import org.fieldsmith.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the {@code fieldsmith} script from another folder. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    private static final Path LAUNCHER = Path.of("fieldsmith").toAbsolutePath();
    private static final String MODEL = "marginal=[uniform()] correlation=[cubic(length=3)] seed=1 ";

    /** With DISPLAY set the launcher starts no Xvfb, and Java is told to use none. */
    private static final Map<String, String> NO_DISPLAY =
            Map.of("DISPLAY", "none", "JAVA_OPTS", "-Djava.awt.headless=true");

    @TempDir
    Path folder;

    @Test
    void worksThroughLinksWithSpacesAndAccentsInTheCLocale() throws Exception {
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("my bin")).resolve("first"), LAUNCHER);
        Files.createSymbolicLink(folder.resolve("second"), Path.of("my bin/first"));
        // The shell spells the name, as this JVM's own locale may not be able to.
        Program run = Program.run(folder, Map.of("LC_ALL", "C"), List.of("sh", "-c", """
                name=$(printf 'gr\\303\\250s fin.tif')
                ./second generate --size 16x8 --marginal 'uniform()' --correlation 'cubic(length=3)' --seed 1 --output "$name" &&
                mv "$name" field.tif"""));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Images.open(folder.resolve("field.tif")).grid().size()).containsExactly(16, 8);
    }

    @Test
    void honoursJavaOptsAndPassesTheStatusOn() throws Exception {
        Program run = Program.run(
                folder,
                Map.of("JAVA_OPTS", "-Xmx64m -Duser.language=tr"),
                List.of(
                        LAUNCHER,
                        "generate",
                        "--size",
                        "6000x6000",
                        "--marginal",
                        "uniform()",
                        "--correlation",
                        "cubic(length=3)",
                        "--output",
                        "a.tif"));
        new Cli(run.status(), run.out(), run.err()).assertRefused("of memory");
    }

    /** The default collector gives each plane of a mebibyte two of its regions. */
    @Test
    void aVolumeThatOnlyAnotherCollectorCouldHoldIsRefusedWithThatAdvice() throws Exception {
        List<Object> job = List.of(
                LAUNCHER,
                "generate",
                "--size",
                "512x512x80",
                "--periodic",
                "--marginal",
                "uniform()",
                "--correlation",
                "cubic(length=3)",
                "--output",
                "a.raw");
        Program refused = Program.run(folder, Map.of("JAVA_OPTS", "-Xmx160m -XX:+UseG1GC"), job);
        new Cli(refused.status(), refused.out(), refused.err()).assertRefused("-XX:+UseParallelGC");
        Program made = Program.run(folder, Map.of("JAVA_OPTS", "-Xmx160m"), job);
        assertThat(made.status()).as(made.err()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMacroRunsWithItsArgument(boolean display) throws Exception {
        Program run = macro(
                display,
                "run('Generate Random Field...', '" + MODEL + "size=' + getArgument());\n"
                        + (display ? "run('Rotate 90 Degrees Left'); run('Rotate 90 Degrees Right');" : "")
                        + "saveAs('Tiff', getDirectory('cwd') + 'field.tif'); print('width ' + getWidth());");
        assertThat(run).isEqualTo(new Program(0, "width 16\n", ""));
        assertThat(Images.open(folder.resolve("field.tif")).grid().size()).containsExactly(16, 8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "true | run('Generate Random Field...', 'sead=1'); | Did you mean seed?",
                "false | call('org.fieldsmith.imagej.Macros.run', 'generate', 'sead=1'); | Did you mean seed?",
                "true | x = nonsense(; | stopped in line 1",
                "false | x = nonsense(; | stopped in line 1",
                "true | run('Nonsense'); | Nonsense",
                "true | getNumber('Seed', 1); | nobody can answer",
                "false | run('Gaussian Blur...', 'sigma=2'); | need a display"
            })
    void aFaultyMacroStopsWithStatus2(boolean display, String code, String complaint) throws Exception {
        Program run = macro(display, code + "\nprint('went on');");
        assertThat(run.status()).as(run.toString()).isEqualTo(2);
        assertThat(run.err()).contains(complaint).doesNotContain("\tat ");
        assertThat(run.out()).doesNotContain("went on");
    }

    @Test
    void aMacroThatIsTerminatedLeavesNoPartOfAFile() throws Exception {
        Path results = Files.createDirectory(folder.resolve("results"));
        Files.writeString(
                folder.resolve("long.ijm"),
                "run('Generate Random Field...', '" + MODEL + "size=16x16 count=1000000 output=results/a.npy');");
        Process process = Program.start(folder, NO_DISPLAY, List.of(LAUNCHER, "macro", "long.ijm"));
        while (results.toFile().list().length == 0 && process.isAlive()) {
            Thread.sleep(20);
        }
        process.destroy();
        assertThat(Program.finish(folder, process).status()).isEqualTo(128 + 15);
        assertThat(results).isEmptyDirectory();
    }

    private Program macro(boolean display, String code) throws Exception {
        if (display) {
            Program.assumeXvfb();
        }
        Files.writeString(folder.resolve("test.ijm"), code);
        return Program.run(folder, display ? Map.of() : NO_DISPLAY, List.of(LAUNCHER, "macro", "test.ijm", "16x8"));
    }
}
