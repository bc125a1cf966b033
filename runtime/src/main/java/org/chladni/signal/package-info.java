/**
 * Sampled signals, whatever they measure: Fourier transforms, envelopes, trends and robust averages. It may use {@code linalg}
 * and {@code support}.
 */
package org.chladni.signal;
