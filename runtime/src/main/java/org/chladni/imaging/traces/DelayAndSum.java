package org.chladni.imaging.traces;

import org.chladni.conditioning.Echoes;
import org.chladni.conditioning.Residuals;
import org.chladni.geometry.Grid;
import org.chladni.linalg.Kernels;

/** The sum over the paths of the residual's envelope at the length of the way through z, each scaled to a peak of 1. */
public final class DelayAndSum implements TraceIndicator {
    @Override
    public double[][] values(Residuals residuals, Grid grid) {
        Echoes echoes = residuals.echoes();
        return TraceIndicator.onGrid(grid, echoes.profiles().size(), TraceIndicator.meanOverPaths(echoes, p -> {
            double[] power = echoes.profiles().get(p).residual().power();
            double peak = Math.max(Double.MIN_NORMAL, Kernels.max(power));
            return Kernels.of(power.length, i -> Math.sqrt(power[i] / peak));
        }));
    }
}
