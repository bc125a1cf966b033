package org.chladni.forward;

import org.chladni.data.Measurement;

/** Simulated data and the accuracy of the solve behind them. */
public record Simulation(Measurement measurement, Accuracy accuracy) {}
