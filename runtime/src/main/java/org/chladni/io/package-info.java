/**
 * What programs call to read and save files: measurements, points and results. It may use the packages inside it,
 * {@code results} and the packages before that.
 */
package org.chladni.io;
