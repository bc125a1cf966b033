/**
 * What is measured: stations, arrays, data matrices, and the noise in them. It may use {@code waves} and the packages
 * before it, and never sees an obstacle.
 */
package org.chladni.data;
