/**
 * The kinds of value that words and functions accept, and the errors that name a word. It may use {@code syntax}.
 */
package org.chladni.dsl.values;
