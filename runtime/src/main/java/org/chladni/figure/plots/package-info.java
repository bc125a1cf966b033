/**
 * The picture of each result, as a sheet. It may use {@code figure.canvas}, {@code experiment} and the packages before
 * them.
 */
package org.chladni.figure.plots;
