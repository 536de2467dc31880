package org.fieldsmith.synthesis.spectral;

import java.util.List;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.correlation.Dependence;
import org.fieldsmith.correlation.Spectrum;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.transform.CorrelationMap;

/** Chooses the embedding and the latent spectrum: by inverting the correlation map, and if that fails, by optimising. */
public final class SpectralPlanner {
    /** A latent field, and how near it brings the output to the target. */
    public record Solution(GaussianFields fields, Attainment attainment) {}

    private final CorrelationMap map;
    private final Execution execution;

    public SpectralPlanner(CorrelationMap map, Execution execution) {
        this.map = map;
        this.execution = execution;
    }

    public Solution plan(Dependence dependence, Grid grid) {
        if (dependence instanceof Spectrum spectrum) {
            return planSpectrum(spectrum, grid);
        }
        Target target = new Target((Correlation) dependence, grid.spacing());
        return plan(Embedding.choose(grid, target, step(0)), target, true);
    }

    private Solution planSpectrum(Spectrum spectrum, Grid grid) {
        // An open field's padding depends on the correlation's reach, which shows on a first, unpadded period.
        Embedding embedding = Embedding.padded(grid, new Shape(0, 0, 0));
        if (!grid.isPeriodic()) {
            embedding = Embedding.padded(grid, table(spectrum, embedding).reach(1e-3));
        }
        Target target = table(spectrum, embedding);
        Domain domain = target.domain(embedding.period());
        // With nothing to correct, going through the correlation would only cost the weak frequencies their precision.
        return map.isIdentity()
                ? assess(SpectrumTable.power(spectrum, grid, domain, execution), embedding, target)
                : plan(embedding, target, false);
    }

    private Target table(Spectrum spectrum, Embedding embedding) {
        requireMemory(embedding, spectrum.isMirrorSymmetric(), 1);
        return new Target(SpectrumTable.of(spectrum, embedding, step(0)), Spacing.PIXELS);
    }

    private Solution plan(Embedding embedding, Target target, boolean mayGrow) {
        // A measured target is seldom valid as it stands, and the plain error is not what is minimised for it.
        if (target.isMeasured()) {
            return optimise(embedding, target, mayGrow);
        }
        requireMemory(embedding, target.isMirrorSymmetric(), 0);
        Domain domain = target.domain(embedding.period());
        Solution clipped = assess(embedding.latent(target, map, domain).spectrum(domain, step(1)), embedding, target);
        if (clipped.attainment().unwrappedError() <= SpectrumOptimiser.SUFFICIENT_ERROR) {
            return clipped;
        }
        Solution optimised = optimise(embedding, target, mayGrow);
        return optimised.attainment().error() < clipped.attainment().error() ? optimised : clipped;
    }

    private Solution optimise(Embedding embedding, Target target, boolean mayGrow) {
        Embedding wider = mayGrow ? embedding.paddedBy(SpectrumOptimiser.margin(target)) : embedding;
        requireMemory(wider, target.isMirrorSymmetric(), 0);
        return assess(new SpectrumOptimiser(wider, target, map, execution).solve(), wider, target);
    }

    /** For a field or a working volume, the amplitudes, and so many further tables. */
    private void requireMemory(Embedding embedding, boolean mirrorSymmetric, int tables) {
        Domain domain = Domain.of(embedding.period(), mirrorSymmetric);
        double share = domain.folded() ? Math.pow(0.5, embedding.period().dimensions()) : 1;
        embedding.requireMemory(1 + Math.min(0.5, share) + tables * share, execution);
    }

    /** Overwrites the power. */
    private Solution assess(Volume power, Embedding embedding, Target target) {
        Domain domain = target.domain(embedding.period());
        float scale = (float) (1 / domain.sumOfPositive(power, execution));
        int nx = power.shape().nx();
        power.forEachRow(execution, (row, plane, start) -> {
            for (int i = start; i < start + nx; i++) {
                plane[i] = (float) Math.sqrt(Math.max(0, plane[i]) * scale);
            }
        });
        Amplitudes amplitudes = new Amplitudes(power, domain, false, execution);
        power.forEachRow(execution, (row, plane, start) -> {
            for (int i = start; i < start + nx; i++) {
                plane[i] *= plane[i];
            }
        });
        domain.transform(power, step(2));
        return new Solution(
                new GaussianFields(embedding.period(), 1, List.of(new GaussianFields.Part(0, 0, false, amplitudes))),
                Attainment.of(power, domain, embedding, target, map, execution));
    }

    private Execution step(int index) {
        return execution.part("Planning", index, 3);
    }
}
