/**
 * The wave, its speed and the delay, fitted to the direct arrivals, and the checks of the stated plate and stations
 * against them. It may use {@code conditioning.cleaning} and the packages before it.
 */
package org.chladni.conditioning.calibration;
