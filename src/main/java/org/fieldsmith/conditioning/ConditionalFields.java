package org.fieldsmith.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.synthesis.Plan;
import org.fieldsmith.synthesis.RandomStream;
import org.fieldsmith.synthesis.spectral.GaussianFields;

/** A plan's latent fields, given the evidence at some sites: an unconditional sample plus its kriged residual. Thread-safe. */
final class ConditionalFields {
    /** Keeps the streams of this class apart from those of the unconditional noise. */
    private static final long STREAM = 0x636f6e64;

    /** Predictions that miss by this many times what the model expects are no accident. */
    private static final double SURPRISING = 5;

    /**
     * The rough part of the covariance of dense data holds at least this share of the semivariance of neighbouring pixels. The
     * first bounds the solver's steps. The second also lets a chain mix, and covers what a measured spectrum lacks.
     */
    private static final double LEAST_ROUGH = 0.002;

    private static final double AMPLY_ROUGH = 0.05;

    /** So many labels, as along boreholes, would hold each other fast in a field whose steps are this small. */
    private static final int MANY_INTERVALS = 100;

    private static final double SMOOTH = 0.2;

    private final Plan plan;
    private final Site[] sites;
    private final Convolution convolution;
    private final KrigingSystem system;
    private final Gibbs gibbs;
    private final double surprise;
    private final boolean roughened;

    /** For ordinary kriging, the solution for a constant 1; else empty. */
    private final double[] meanWeights;

    /** Values that are as dense as an image's pixels are kriged with a covariance that is as rough as they are. */
    ConditionalFields(Plan plan, List<Site> given, Kriging kriging, boolean dense, Execution execution) {
        this.plan = plan;
        GaussianFields fields = plan.latentFields();
        requireMemory(plan, given.size(), execution);
        sites = Site.coarseToFine(given);
        boolean ordinary = kriging == Kriging.ORDINARY;
        if (ordinary) {
            requireBoundedMean(given, fields.count());
        }
        Execution preparing = execution.part("Preparing the solver", 0, 1);
        boolean measured = plan.model().isMeasured();
        LagTables tables = new LagTables(fields, measured, preparing);
        Neighbourhoods neighbourhoods = KrigingSystem.neighbourhoods(sites, tables, preparing);
        Roughness roughness = new Roughness(sites, neighbourhoods, tables);
        surprise = roughness.ratio(preparing);
        roughened = dense || measured;
        long intervals =
                given.stream().filter(site -> site.evidence().isInterval()).count();
        if (roughened) {
            tables.roughen(
                    roughness.likeliestShare(measured || intervals > 0 ? AMPLY_ROUGH : LEAST_ROUGH, preparing),
                    preparing);
        } else if (intervals > MANY_INTERVALS && tables.relativeStep() < SMOOTH) {
            tables.roughen(roughness.shareOfStep(AMPLY_ROUGH), preparing);
        }
        convolution = tables.on(fields.period(), preparing);
        system = new KrigingSystem(sites, neighbourhoods, tables, convolution, preparing);
        gibbs = new Gibbs(sites, system.factor(), ordinary);
        meanWeights = ordinary
                ? system.solve(Arrays.stream(sites).mapToDouble(site -> 1).toArray(), preparing)
                : new double[0];
    }

    private static void requireMemory(Plan plan, int sites, Execution execution) {
        GaussianFields fields = plan.latentFields();
        int count = fields.count();
        double pairs = count * (count + 1) / 2.0;
        // The spectra are held throughout, beside either the lag tables or the volumes of a product.
        double volumes = pairs + Math.max(pairs, count == 1 ? 1 : 2 * count);
        Memory.require(
                4.0 * fields.period().points() * volumes
                        + plan.workingBytes(execution)
                        + KrigingSystem.bytes(sites, fields.period()),
                "Conditioning a field of " + plan.grid().shape() + " on " + sites + " values");
    }

    private static void requireBoundedMean(List<Site> sites, int fields) {
        if (fields > 1
                || sites.stream()
                        .allMatch(site -> Double.isInfinite(site.evidence().low()))
                || sites.stream()
                        .allMatch(site -> Double.isInfinite(site.evidence().high()))) {
            throw BadInputException.in(
                    "kriging",
                    "Ordinary kriging needs one latent field, and points that bound its mean from both sides. Use simple kriging.");
        }
    }

    Plan plan() {
        return plan;
    }

    /** Fields on the plan's period. */
    List<Volume> sample(long seed, long index, Execution execution) {
        RandomStream random = new RandomStream(seed, STREAM, index);
        double[] residuals = gibbs.draw(random, execution.part("Sampling", 0, 4));
        List<Volume> fields = plan.latentFields()
                .sampleCorner(seed, index, plan.latentFields().period(), false, execution.part("Sampling", 1, 4));
        double[] unconditional = Convolution.valuesAt(sites, fields);
        for (int i = 0; i < sites.length; i++) {
            residuals[i] -= unconditional[i] + Math.sqrt(sites[i].noise()) * random.gaussian();
        }
        double[] weights = system.solve(residuals, execution.part("Sampling", 2, 4));
        // Ordinary kriging's weights sum to 0, which fixes the mean.
        double mean = meanWeights.length == 0 ? 0 : StatUtils.sum(weights) / StatUtils.sum(meanWeights);
        for (int i = 0; i < meanWeights.length; i++) {
            weights[i] -= mean * meanWeights[i];
        }
        List<Volume> corrections = convolution.spread(sites, weights, execution.part("Sampling", 3, 4));
        for (int field = 0; field < fields.size(); field++) {
            add(corrections.get(field), (float) mean, fields.get(field), execution);
        }
        return fields;
    }

    private static void add(Volume correction, float mean, Volume field, Execution execution) {
        field.forEachRow(execution, (row, plane, start) -> {
            float[] added = correction.plane(field.shape().planeOf(row));
            for (int i = start, end = start + field.shape().nx(); i < end; i++) {
                plane[i] += added[i] + mean;
            }
        });
    }

    Solving solving() {
        return new Solving(sites.length, gibbs.intervals(), system.mostSteps(), gibbs.mostSweeps());
    }

    /** Those that were given, and then those of the solver so far. */
    List<String> warnings(List<String> earlier) {
        List<String> warnings = new ArrayList<>(earlier);

        if (surprise > SURPRISING) {
            warnings.add("The known values vary " + Decimals.significant(surprise, 2)
                    + " times as much as the model expects, so the field "
                    + (roughened ? "is smoother than they are" : "may overshoot near them")
                    + ". Check the marginal, or give the correlation a nugget or a shorter length.");
        }
        if (!system.hasAlwaysConverged()) {
            warnings.add(
                    "Kriging stopped after " + system.mostSteps()
                            + " steps, short of its tolerance, so the field may not join the known values smoothly. A small nugget in the correlation would help.");
        }
        if (!gibbs.hasAlwaysSettled()) {
            warnings.add(
                    "The sampling of labels or ties had not settled after " + gibbs.mostSweeps()
                            + " sweeps, so the field may be too rough near them. A small nugget in the correlation, or a shorter length, would help.");
        }
        return List.copyOf(warnings);
    }
}
