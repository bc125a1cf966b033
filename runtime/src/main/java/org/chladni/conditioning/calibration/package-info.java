/**
 * The model of a bench, fitted to its baseline, and the checks of the stated plate, shape and stations against it. It
 * may use {@code conditioning.cleaning} and the packages before it.
 */
package org.chladni.conditioning.calibration;
