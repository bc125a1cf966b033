/**
 * Recordings in time, as instruments save them. It holds values only, and may use {@code data} and the packages before
 * that.
 */
package org.chladni.traces;
