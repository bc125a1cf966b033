/**
 * From data to an image that is bright on the obstacle: the indicators for matrices, their filters, and the choice of
 * method and region. It may use {@code imaging.traces}, {@code transform} and the packages before them except
 * {@code forward}, and never sees an obstacle.
 */
package org.chladni.imaging;
