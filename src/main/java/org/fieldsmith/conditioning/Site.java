package org.fieldsmith.conditioning;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fieldsmith.grid.Shape;

/** Evidence on one latent field at one pixel of the planned grid. */
record Site(int field, int x, int y, int z, Evidence evidence) {
    /** The noise that every site has at least, as the covariances are only known to the precision of float32. */
    private static final double ROUNDING = 1e-5;

    double noise() {
        return Math.max(ROUNDING, evidence.noise());
    }

    int along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** The sites with those on coarser lattices first. In that order a few neighbours carry long lags too. */
    static Site[] coarseToFine(List<Site> sites) {
        Site first = sites.get(0);
        return sites.stream()
                .collect(Collectors.groupingBy(site -> site.level(first), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(List::stream)
                .toArray(Site[]::new);
    }

    /** It grows with the fineness of the lattice around the first site that this one is on. On each, the cells' centres come first, then the faces', then the edges'. */
    int level(Site first) {
        int power = Math.min(30, Integer.numberOfTrailingZeros((x - first.x) | (y - first.y) | (z - first.z)));
        return -4 * power - ((x - first.x) >> power & 1) - ((y - first.y) >> power & 1) - ((z - first.z) >> power & 1);
    }

    /** The size of the box around the sites. */
    static Shape extent(Site[] sites) {
        return Shape.of(axis -> {
            IntSummaryStatistics range =
                    Arrays.stream(sites).mapToInt(site -> site.along(axis)).summaryStatistics();
            return range.getMax() - range.getMin() + 1;
        });
    }

    /** Adds a site for each latent field of which the evidence says anything. */
    static void addAll(List<Evidence> evidence, Shape pixel, List<Site> sites) {
        for (int field = 0; field < evidence.size(); field++) {
            if (!evidence.get(field).saysNothing()) {
                sites.add(new Site(field, pixel.nx(), pixel.ny(), pixel.nz(), evidence.get(field)));
            }
        }
    }
}
