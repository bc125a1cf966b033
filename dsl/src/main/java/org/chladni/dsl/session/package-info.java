/**
 * What statements act on: the settings, variables and results so far, the user's screen and files, and sweeps. It may
 * use {@code numbers} and the packages before it.
 */
package org.chladni.dsl.session;
