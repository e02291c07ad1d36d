package org.duelarena.sdk;

/** A one-way road, with its delay in each scenario. */
@SuppressWarnings("ArrayRecordComponent") // Arrays are what strategies compute with.
public record Edge(String from, String to, double[] delays) {}
