/**
 * The arithmetic and the mathematical functions of scripts. It may use {@code values} and {@code syntax}.
 */
package org.chladni.dsl.numbers;
