package org.chladni.transform;

import java.util.List;
import org.chladni.linalg.ComplexMatrix;

/**
 * The matrix Q that takes a radiating field's readings at some stations to its far field.
 *
 * @param method how it was found, for the summary
 */
record FarMap(ComplexMatrix matrix, String method, List<String> warnings) {}
