/**
 * Files of named arrays, such as .mat and .npz, and the layout of the arrays that Chladni saves in them. It may use
 * {@code data} and the packages before that.
 */
package org.chladni.io.formats;
