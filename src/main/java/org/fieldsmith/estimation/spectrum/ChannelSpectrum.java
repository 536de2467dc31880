package org.fieldsmith.estimation.spectrum;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldsmith.estimation.Curve;
import org.fieldsmith.estimation.Direction;
import org.fieldsmith.estimation.Survey;
import org.fieldsmith.estimation.lag.CentralPeak;
import org.fieldsmith.estimation.lag.Correlograms;
import org.fieldsmith.estimation.lag.LagFunction;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;
import org.fieldsmith.support.Words;

/** The spectrum and the correlation of one channel. Frequencies are in cycles per unit, and lags in that unit. */
@Api
public final class ChannelSpectrum {
    /** The lowest rings hold few frequencies, and what a window or a trend has spread. */
    private static final int FIRST_FITTED_RING = 4;

    private final Periodograms periodograms;
    private final int channel;
    private final double variance;
    private final List<Direction> directions;
    private final RadialPower radial;
    private final LagFunction correlation;
    private final LagFunction variogram;
    private final CentralPeak peak;

    ChannelSpectrum(
            Survey image, Periodograms periodograms, int channel, LagFunction correlation, Execution execution) {
        this.periodograms = periodograms;
        this.channel = channel;
        this.correlation = correlation;
        variance = image.variance();
        directions = correlation.directions();
        radial = periodograms.radial(channel, directions, execution);
        variogram = Correlograms.variogram(image, correlation, execution);
        peak = new CentralPeak(correlation, image.countInTiles());
    }

    public double variance() {
        return variance;
    }

    /** Those that the image has. */
    public List<Direction> directions() {
        return directions;
    }

    /** The mean over each ring of the power spectral density, in value^2 unit^d. */
    public Curve power() {
        return radial.power();
    }

    /** The same within 15 degrees of a direction. */
    public Curve power(Direction direction) {
        return radial.sectors().get(indexOf(direction));
    }

    /** The number of frequencies in each ring, of which opposite ones count once. */
    @Internal
    public Curve modes() {
        return radial.modes();
    }

    /** The mean over all directions. */
    public Curve correlation() {
        return correlation.radial();
    }

    public Curve correlation(Direction direction) {
        return correlation.along(directions.get(indexOf(direction)));
    }

    /** Half the mean squared difference, over all directions. */
    public Curve variogram() {
        return variogram.radial().map(share -> share * variance);
    }

    public Curve variogram(Direction direction) {
        return variogram.along(directions.get(indexOf(direction))).map(share -> share * variance);
    }

    /** Where the mean correlation falls to 1/e. Like the other lengths, it is NaN if that is beyond the lags measured. */
    public double length() {
        return correlation().fallTo(CentralPeak.LEVEL);
    }

    public double length(Direction direction) {
        return correlation(direction).fallTo(CentralPeak.LEVEL);
    }

    /** The integral of the mean correlation up to its first zero. */
    public double integralLength() {
        return correlation().areaToZero();
    }

    /** Where the correlation falls to 1/e along its principal axes, the longest first. */
    public double[] principalLengths() {
        return peak.lengths();
    }

    /** The turn, the dip and the roll of the principal axes in degrees, as {@code angles=} takes them. In 2-D the first is {@code angle=}. */
    public double[] principalAngles() {
        return peak.ellipsoid().angles();
    }

    /** The frequency of the ring with the highest mean power. */
    public double peakFrequency() {
        double[] power = power().ys();
        return power().xs()[
                IntStream.range(0, power.length)
                        .reduce((best, ring) -> power[ring] > power[best] ? ring : best)
                        .orElseThrow()];
    }

    /** The frequencies that {@link #slope()} is fitted between: from the fourth ring to half the Nyquist frequency. */
    @Internal
    public double[] slopeRange() {
        Rings rings = periodograms.rings();
        return rings.nyquist() < 4 * FIRST_FITTED_RING * rings.width()
                ? new double[] {rings.width(), rings.nyquist()}
                : new double[] {FIRST_FITTED_RING * rings.width(), rings.nyquist() / 2};
    }

    /** Of log power against log frequency, from the fourth ring to half the Nyquist frequency. */
    public double slope() {
        return slope(slopeRange()[0], slopeRange()[1]);
    }

    /** The same between two frequencies. NaN if fewer than two rings lie there. */
    public double slope(double low, double high) {
        return powerLaw(low, high)[1];
    }

    /**
     * The line through log power against log frequency, with every octave between the two frequencies weighted alike.
     *
     * @return the natural logarithm of the power at frequency 1, and the slope; NaN if fewer than two rings lie there
     */
    @Internal
    public double[] powerLaw(double low, double high) {
        Curve fitted = power().where(frequency -> frequency >= low * (1 - 1e-9) && frequency <= high * (1 + 1e-9));
        double[] frequencies = fitted.xs();
        double[] power = fitted.ys();
        double[] sums = new double[5];
        for (int i = 0; i < power.length; i++) {
            double weight = power[i] > 0 ? frequencies[0] / frequencies[i] : 0;
            double x = Math.log(frequencies[i] / frequencies[0]);
            double y = power[i] > 0 ? Math.log(power[i]) : 0;
            sums[0] += weight;
            sums[1] += weight * x;
            sums[2] += weight * y;
            sums[3] += weight * x * x;
            sums[4] += weight * x * y;
        }
        double slope = (sums[0] * sums[4] - sums[1] * sums[2]) / (sums[0] * sums[3] - sums[1] * sums[1]);
        return power.length < 2
                ? new double[] {Double.NaN, Double.NaN}
                : new double[] {(sums[2] - slope * sums[1]) / sums[0] - slope * Math.log(frequencies[0]), slope};
    }

    Volume powerImage(Execution execution) {
        return periodograms.image(channel, execution);
    }

    LagFunction lags() {
        return correlation;
    }

    private int indexOf(Direction direction) {
        if (!directions.contains(direction)) {
            throw new BadInputException("The image has no direction " + direction.label() + ". Use "
                    + Words.either(directions.stream().map(Direction::label).toList()) + ".");
        }
        return directions.indexOf(direction);
    }
}
