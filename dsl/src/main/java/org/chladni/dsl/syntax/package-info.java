/**
 * From text to tokens: places, brackets, units and typing mistakes. It knows no word of the language, and uses no other
 * package of the language.
 */
package org.chladni.dsl.syntax;
