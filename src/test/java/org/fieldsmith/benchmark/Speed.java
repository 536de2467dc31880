package org.fieldsmith.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.fieldsmith.estimation.Exemplar;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.io.Images;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Words;
import org.fieldsmith.synthesis.Plan;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The figures of docs/performance.md. What is compared is measured in turns, since a machine's speed drifts. */
public final class Speed {
    private static final String CUBE = "256x256x256";
    private static final String GIANT = "1024x1024x1024";
    private static final String BINARY = "binary(fraction=0.2)";
    private static final int ROUNDS = 3;
    private static final String THREE_CHANNELS =
            "copula(family=gumbel,alpha=1.5,marginals=(gamma(shape=2),uniform(),lognormal()))";

    private final Findings findings = new Findings();
    private final Processes processes;

    private Speed(Optional<String> baseline) {
        processes = new Processes(baseline);
    }

    /** The arguments are a NumPy script to compare with, which ends in .py, and the parts to run. By default, all. */
    public static void main(String[] arguments) {
        Speed speed = new Speed(
                Arrays.stream(arguments).filter(word -> word.endsWith(".py")).findFirst());
        Map<String, Runnable> parts = new LinkedHashMap<>();
        parts.put("fields", speed::fields);
        parts.put("processes", speed::wholeProcesses);
        parts.put("variants", speed::variants);
        parts.put("plans", speed::plans);
        parts.put("memory", speed::memory);
        parts.put("kernels", speed::kernels);
        parts.put("specimens", speed::specimens);
        List<String> named =
                Arrays.stream(arguments).filter(word -> !word.endsWith(".py")).toList();
        (named.isEmpty() ? parts.keySet() : named)
                .forEach(name -> Objects.requireNonNull(parts.get(name), () -> Words.suggest(name, parts.keySet()))
                        .run());
    }

    private void fields() {
        findings.table("One field, warm", "Size", "Seconds", "NumPy", "Times as fast");
        for (String size : List.of("4096x4096", "3000x3000", CUBE, "300x300x300", "512x512x512")) {
            ratioRow(size, () -> sample("size", size), () -> processes.baselinePerField(size));
        }
    }

    private void wholeProcesses() {
        findings.table("A whole process", "Job", "Seconds", "NumPy", "Times as fast");
        processes.generate("", "8x8", 1);
        Map.of("512x512x512", 1, CUBE, 16, "3000x3000", 24, "512x512", 1).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(job -> ratioRow(
                        job.getValue() + " of " + job.getKey(),
                        () -> least(() -> processes.generate("", job.getKey(), job.getValue())),
                        () -> least(() -> processes.baseline(job.getKey(), job.getValue()))));
    }

    private void variants() {
        findings.table("Against a periodic gamma field of " + CUBE, "Variant", "Seconds", "Times the cost per pixel");
        Map<String, DoubleSupplier> jobs = new LinkedHashMap<>();
        jobs.put("none", () -> sample());
        jobs.put("one thread", () -> sample("threads", "1"));
        jobs.put("open", () -> sample("periodic", "false"));
        jobs.put("open, 251x251x251", () -> sample("periodic", "false", "size", "251x251x251"));
        jobs.put("periodic, 251x251x251", () -> sample("size", "251x251x251"));
        for (String law : List.of(
                "normal()",
                "beta(alpha=0.5,beta=3)",
                "poisson(mean=20)",
                "poisson(mean=1000000)",
                BINARY,
                "phases(fractions=(0.2,0.3,0.5))",
                THREE_CHANNELS)) {
            jobs.put(law, () -> sample("marginal", law));
        }
        jobs.put("exact histogram", () -> jmh(FieldBenchmark.class, "sample", 4, "exactHistogram", "true"));
        jobs.put("exact histogram, binary", () -> sample("exactHistogram", "true", "marginal", BINARY));
        jobs.put(
                "binary, a 64th of " + GIANT,
                () -> jmh(FieldBenchmark.class, "sample", 1, "marginal", BINARY, "size", GIANT) / 64);
        double[] seconds = inTurns(List.copyOf(jobs.values()));
        List<String> names = List.copyOf(jobs.keySet());
        for (int job = 0; job < seconds.length; job++) {
            findings.row(names.get(job), seconds[job], seconds[job] / seconds[0]);
        }
    }

    private void plans() {
        findings.table("Planning, warm", "Job", "Seconds", "In fields");
        String[] hard = {"size", "512x512x512", "marginal", BINARY, "correlation", "gaussian(length=8)"};
        double planning = jmh(FieldBenchmark.class, "plan", 2, hard);
        findings.row(
                "512x512x512, a target that cannot be met",
                planning,
                planning / jmh(FieldBenchmark.class, "sample", 2, hard));
        findings.row(
                "512x512, open, plan and sample",
                jmh(FieldBenchmark.class, "planAndSample", 20, "size", "512x512", "periodic", "false"),
                "");
        findings.row(
                "the same, a target that cannot be met",
                jmh(
                        FieldBenchmark.class,
                        "planAndSample",
                        20,
                        "size",
                        "512x512",
                        "periodic",
                        "false",
                        "correlation",
                        "gaussian(length=8)"),
                "");
    }

    private void memory() {
        findings.table("Periodic 512x512x512 float, whose output is 512 MiB", "Heap", "Realisations", "Result");
        for (int mebibytes : new int[] {1024, 704, 640}) {
            Processes.Timed run = processes.generate("-Xmx" + mebibytes + "m", "512x512x512", 3);
            findings.row(
                    mebibytes + " MiB",
                    3,
                    run.status() == 0
                            ? Decimals.brief(run.seconds()) + " s"
                            : run.output().strip());
        }
    }

    private void kernels() {
        findings.table("Kernels, for " + CUBE + " on one thread", "Kernel", "Seconds", "Library", "Times as fast");
        ratioRow(
                "Transform, against JTransforms",
                () -> jmh(KernelBenchmark.class, "lanes", 6),
                () -> jmh(KernelBenchmark.class, "jTransforms", 6));
        ratioRow(
                "Normal noise, against Commons RNG's ziggurat",
                () -> jmh(KernelBenchmark.class, "tabulatedNoise", 6),
                () -> jmh(KernelBenchmark.class, "ziggurat", 6));
    }

    private void specimens() {
        String folder = System.getProperty("specimens", "");
        if (folder.isBlank()) {
            return;
        }
        findings.table("Real images", "Job", "Seconds");
        findings.row(
                "Berea to 384x384x384, whole process",
                least(() -> processes.fieldsmith(
                        "",
                        "synthesize",
                        "--input",
                        Path.of(folder, "berea-sandstone-3d.tif").toString(),
                        "--size",
                        "384x384x384",
                        "--seed",
                        "1")));
        FieldModel sand = Exemplar.of(Images.open(Path.of(folder, "sand-355um-rgb.tif")))
                .estimate()
                .model();
        long start = System.nanoTime();
        Plan.of(sand, Grid.of(1024, 1024));
        findings.row("Planning 1024x1024 of the sand, the first time in a process", (System.nanoTime() - start) / 1e9);
    }

    private void ratioRow(String name, DoubleSupplier ours, DoubleSupplier theirs) {
        double[] seconds = inTurns(List.of(ours, theirs));
        findings.row(name, seconds[0], seconds[1], seconds[1] / seconds[0]);
    }

    /** Each job's best of several rounds. */
    private static double[] inTurns(List<DoubleSupplier> jobs) {
        double[] best = new double[jobs.size()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int turn = 0; turn < ROUNDS * best.length; turn++) {
            int job = turn % best.length;
            best[job] = Math.min(best[job], jobs.get(job).getAsDouble());
        }
        return best;
    }

    /** The best of two runs, or of five short ones. */
    private static double least(Supplier<Processes.Timed> job) {
        Processes.Timed first = job.get();
        if (first.status() != 0) {
            throw new AssertionError(first.output());
        }
        return DoubleStream.concat(
                        DoubleStream.of(first.seconds()),
                        DoubleStream.generate(() -> job.get().seconds()).limit(first.seconds() < 1.5 ? 4 : 1))
                .min()
                .orElseThrow();
    }

    private static double sample(String... parameters) {
        return jmh(FieldBenchmark.class, "sample", List.of(parameters).contains("512x512x512") ? 3 : 8, parameters);
    }

    /** The least of so many runs, after as many to warm up, in a JVM of its own. The parameters are names and values in turn. */
    private static double jmh(Class<?> benchmark, String method, int runs, String... parameters) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
                .warmupIterations(runs)
                .measurementIterations(runs)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        // A virtual machine's first touch of a page can cost more than all our work on it, so the heap is touched
        // beforehand.
        options.jvmArgs(
                List.of(parameters).contains(GIANT)
                        ? new String[] {
                            "-Xms9g", "-Xmx9g", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC", "-XX:NewRatio=8"
                        }
                        : new String[] {"-Xms2500m", "-Xmx2500m", "-XX:+AlwaysPreTouch"});
        for (int i = 0; i < parameters.length; i += 2) {
            options.param(parameters[i], parameters[i + 1]);
        }
        try {
            return new Runner(options.build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getMin();
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }
}
