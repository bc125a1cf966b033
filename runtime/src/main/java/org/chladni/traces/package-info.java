/**
 * Recordings in time, as instruments save them, and the user's choices of how to treat them. It holds values only, and
 * may use {@code data} and the packages before that.
 */
package org.chladni.traces;
