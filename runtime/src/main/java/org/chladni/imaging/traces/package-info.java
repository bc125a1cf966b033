/**
 * The indicators for traces in time. It may use {@code conditioning} and the packages before it, and never sees an
 * obstacle.
 */
package org.chladni.imaging.traces;
