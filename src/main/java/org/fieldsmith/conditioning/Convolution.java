package org.fieldsmith.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.fourier.Hartley;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/** Multiplies weights at sites by the latent fields' covariance, with Hartley transforms on a period. Immutable. */
final class Convolution {
    private final Shape period;

    /** Of each pair of fields, at [second][first], where first is at most second. The other way round is the mirror image. Null for a pair that is taken as independent. */
    private final Volume[][] spectra;

    Convolution(Volume[][] spectra) {
        this.spectra = spectra;
        period = spectra[0][0].shape();
    }

    static Volume[][] ofPairs(int fields, boolean coupled, BiFunction<Integer, Integer, Volume> ofPair) {
        return IntStream.range(0, fields)
                .mapToObj(second -> IntStream.rangeClosed(0, second)
                        .mapToObj(first -> coupled || first == second ? ofPair.apply(first, second) : null)
                        .toArray(Volume[]::new))
                .toArray(Volume[][]::new);
    }

    /** For each field, at every pixel: the sum over the sites of the weight times the covariance with that site. */
    List<Volume> spread(Site[] sites, double[] weights, Execution execution) {
        List<Volume> sources = zeros(execution);
        for (int i = 0; i < sites.length; i++) {
            Site site = sites[i];
            Volume source = sources.get(site.field());
            source.set(site.x(), site.y(), site.z(), source.at(site.x(), site.y(), site.z()) + (float) weights[i]);
        }
        sources.forEach(source -> Hartley.transform(source, execution));
        List<Volume> results = spectra.length == 1 ? sources : zeros(execution);
        for (int field = 0; field < spectra.length; field++) {
            int target = field;
            results.get(field).forEachRow(execution, (row, plane, start) -> filter(sources, target, row, plane, start));
            Hartley.transform(results.get(field), execution);
        }
        return results;
    }

    /** The same, at the sites only. */
    double[] product(Site[] sites, double[] weights, Execution execution) {
        return valuesAt(sites, spread(sites, weights, execution));
    }

    static double[] valuesAt(Site[] sites, List<Volume> fields) {
        return Arrays.stream(sites)
                .mapToDouble(site -> fields.get(site.field()).at(site.x(), site.y(), site.z()))
                .toArray();
    }

    /** A spectrum's even part takes a frequency to itself, and its odd part to the opposite one. */
    private void filter(List<Volume> sources, int target, int row, float[] result, int start) {
        int nx = period.nx();
        int z = period.planeOf(row);
        float[] own = sources.get(target).plane(z);
        float[] power = spectra[target][target].plane(z);
        for (int i = start; i < start + nx; i++) {
            result[i] = own[i] * power[i];
        }
        int mirrorZ = Shape.mirror(z, period.nz());
        int mirrorStart = period.startOf(period.mirrorRow(row));
        for (int field = 0; field < spectra.length; field++) {
            Volume cross = spectra[Math.max(field, target)][Math.min(field, target)];
            if (field != target && cross != null) {
                float sign = field < target ? 1 : -1;
                Volume source = sources.get(field);
                for (int x = 0; x < nx; x++) {
                    int opposite = mirrorStart + Shape.mirror(x, nx);
                    float here = cross.plane(z)[start + x];
                    float there = cross.plane(mirrorZ)[opposite];
                    result[start + x] += ((here + there) * source.plane(z)[start + x]
                                    + sign * (here - there) * source.plane(mirrorZ)[opposite])
                            / 2;
                }
            }
        }
    }

    private List<Volume> zeros(Execution execution) {
        return Stream.generate(() -> Volume.zeros(period, execution))
                .limit(spectra.length)
                .toList();
    }
}
