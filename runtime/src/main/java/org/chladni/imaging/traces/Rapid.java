package org.chladni.imaging.traces;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Profile;
import org.chladni.conditioning.Residuals;
import org.chladni.geometry.Grid;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;

/**
 * The reconstruction algorithm for probabilistic inspection of damage: each path spreads 1 - ρ over a narrow ellipse,
 * where ρ is the correlation of its direct arrival with the baseline's. It sees only defects that lie on a path.
 */
public final class Rapid implements TraceIndicator {
    /** The method's usual β: the ellipse holds the ways that are at most this many times as long as the direct one. */
    private static final double BETA = 1.05;

    @Override
    public double[][] values(Residuals residuals, Grid grid) {
        List<Profile> profiles = residuals.echoes().profiles();
        double[] changes = Kernels.of(profiles.size(), p -> change(profiles.get(p)));
        return TraceIndicator.onGrid(
                grid,
                profiles.size(),
                point -> Samples.sum(profiles.size(), p -> {
                    Profile profile = profiles.get(p);
                    return changes[p] * Math.max(0, BETA - profile.lengthVia(point) / profile.length()) / (BETA - 1);
                }));
    }

    private static double change(Profile profile) {
        double[] window = profile.directWindow();
        Envelope before = profile.baseline();
        Envelope after = before.plus(Complex.ONE, profile.residual());
        double norms = Math.sqrt(before.energy(window)) * Math.sqrt(after.energy(window));
        return norms == 0 ? 0 : Math.max(0, 1 - before.dot(after, window).getReal() / norms);
    }
}
