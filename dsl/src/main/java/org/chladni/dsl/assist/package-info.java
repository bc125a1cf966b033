/**
 * Help, completion, colours and the wording of errors. It may use {@code engine} and the packages before it.
 */
package org.chladni.dsl.assist;
