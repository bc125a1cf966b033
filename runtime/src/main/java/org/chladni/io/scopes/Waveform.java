package org.chladni.io.scopes;

/**
 * The samples of one channel.
 *
 * @param unit that of the samples; empty if the file gives none
 * @param step the seconds between samples; NaN if the file does not say
 * @param start the time of the first, in seconds
 */
@SuppressWarnings("ArrayRecordComponent") // The samples are handed on without a copy.
public record Waveform(String name, String unit, double[] samples, double step, double start) {}
