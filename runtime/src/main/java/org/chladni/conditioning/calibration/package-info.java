/**
 * The model of a bench, fitted to its baseline, and the checks of the stated plate, shape and stations against it. It
 * may use {@code conditioning.cleaning} and the packages before it.
 *
 * <p>A composite's speeds by direction come first. {@code SpeedSurvey} picks the direct arrivals, {@code ArrivalFit} fits
 * each {@code SpeedLaw} to their times, and {@code Cycles} counts the turns in their phases.
 */
package org.chladni.conditioning.calibration;
