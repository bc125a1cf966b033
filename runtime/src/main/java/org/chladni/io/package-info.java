/**
 * What programs call to read and save files: measurements, points and results. It may use the packages inside it, and
 * {@code experiment} and the packages before that.
 */
package org.chladni.io;
