/**
 * From recorded traces to clean spectra: offsets, crosstalk, faulty paths and the pulse, or the event in records that
 * nobody drove. It may use {@code traces}, {@code signal} and the packages before them.
 */
package org.chladni.conditioning.cleaning;
