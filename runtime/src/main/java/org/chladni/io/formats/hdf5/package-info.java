/**
 * Finds the bytes of an HDF5 dataset. jHDF parses the file, but it misplaces chunks of arrays that can grow, and ignores
 * fill values and skipped filters, so chunks are placed here. It may use {@code support}.
 */
package org.chladni.io.formats.hdf5;
