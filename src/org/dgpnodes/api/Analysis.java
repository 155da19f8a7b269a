package org.dgpnodes.api;

/** The two tables of an analysis. The method that returns it says what they hold. */
public record Analysis(DataTable summary, DataTable details) {}
