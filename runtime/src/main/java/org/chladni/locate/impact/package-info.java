/**
 * The place of a source whose pulse and time are unknown, from one record at each receiver. It may use {@code locate}
 * and the packages before it.
 *
 * <p>In each of some bands, {@code FirstArrivals} whitens the records, and {@code Steering} finds the places at which
 * their first arrivals add up in phase. From each, {@code Alignment} measures the lengths that the waves have travelled,
 * and {@code Multilateration} turns those into a place and a radius. {@code ImpactSearch} chooses among them, and {@code
 * Impact} is its judgement.
 */
package org.chladni.locate.impact;
