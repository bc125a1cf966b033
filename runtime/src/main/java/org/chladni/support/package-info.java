/**
 * What every package needs: errors, warnings, limits, threads, progress, text and atomic files. It uses no other package of
 * Chladni.
 */
package org.chladni.support;
