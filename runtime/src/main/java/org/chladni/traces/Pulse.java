package org.chladni.traces;

/** The signal that is fed to the sources. */
public sealed interface Pulse permits ToneBurst, Drive {}
