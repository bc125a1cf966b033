/**
 * Sweeps on disk: the journals from which shards resume, and their merging into one table. It may use
 * {@code io.tables}, {@code io.formats}, and {@code experiment} and the packages before that.
 */
package org.chladni.io.shards;
