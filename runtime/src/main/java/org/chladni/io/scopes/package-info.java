/** The binary files of oscilloscopes and recorders, as waveforms. It may use {@code io.tables} and the packages before it. */
package org.chladni.io.scopes;
