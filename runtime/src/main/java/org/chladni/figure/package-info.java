/**
 * What programs call to draw and save pictures. It may use {@code results} and the packages inside it.
 */
package org.chladni.figure;
