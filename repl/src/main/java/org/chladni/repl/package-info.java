/**
 * The command line, the prompt and the plot windows. It may use the language and the runtime.
 */
package org.chladni.repl;
