/** Damped least squares for signals with errors of unknown size. It may use {@code signal} and the packages before that. */
package org.chladni.fitting;
