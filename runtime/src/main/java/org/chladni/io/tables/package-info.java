/**
 * Text tables and workbooks: their cells, headers and units, and the points and measurements in them. It may use
 * {@code io.formats}, and {@code experiment} and the packages before that.
 */
package org.chladni.io.tables;
