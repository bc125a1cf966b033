package org.chladni.io.traces;

/** What the user states about one file. A number that is not stated is NaN, and a name is null. */
public record Clauses(double rate, double start, String channel, String variable) {}
