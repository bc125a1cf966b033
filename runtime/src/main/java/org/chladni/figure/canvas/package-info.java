/**
 * What pictures are made of and written to: sheets, maps, colours, axes, and PNG, SVG and PDF files. It knows no
 * result, and may use {@code geometry}, {@code waves} and the packages before them.
 */
package org.chladni.figure.canvas;
