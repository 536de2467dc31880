package org.fieldsmith.synthesis;

import java.util.List;
import org.fieldsmith.fourier.Synthesis;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.synthesis.spectral.GaussianFields;
import org.fieldsmith.synthesis.spectral.SpectralPlanner;
import org.fieldsmith.transform.CorrelationMap;
import org.fieldsmith.transform.RankTransform;
import org.fieldsmith.transform.Transform;

/** One latent field, and a scalar transform. */
record ScalarRecipe(Grid grid, Transform transform, RankTransform ranks, GaussianFields fields, Report report)
        implements Recipe {
    static ScalarRecipe of(FieldModel model, Grid grid, List<String> notes, Execution execution) {
        Translation translation = Translation.of(model);
        Transform transform = translation.transform();
        CorrelationMap map = translation.map();
        SpectralPlanner.Solution solution = new SpectralPlanner(map, execution).plan(model.dependence(), grid);
        Report report = new Report(solution.attainment(), grid, map.lowerBound(), model.isMeasured(), notes);
        return new ScalarRecipe(
                grid, transform, new RankTransform(model.marginal(), transform), solution.fields(), report);
    }

    @Override
    public Synthesis.Finish map() {
        return (rows, count) -> transform.apply(rows[0], count, rows[1]);
    }

    @Override
    public double rankingBytes() {
        return ranks.scratchBytes(grid.shape());
    }

    @Override
    public Synthesis.Finish rank(List<Volume> latent, Execution execution) {
        ranks.apply(latent.get(0), execution);
        return (rows, count) -> {};
    }
}
