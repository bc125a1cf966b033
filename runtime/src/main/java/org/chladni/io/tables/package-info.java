/**
 * Text tables: their separators, headers and units, and the tables that list measurements. It may use
 * {@code io.formats}, and {@code experiment} and the packages before that.
 */
package org.chladni.io.tables;
