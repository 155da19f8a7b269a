package org.dgpnodes.ingest;

import java.util.List;
import java.util.Set;

/**
 * What has been said of a table's columns. A part that is empty is guessed.
 *
 * @param responses their names, with commas between them
 * @param categories whether a column of text may be guessed to be an input
 * @param formulas the columns of each formula in the question
 * @param marked the columns that a simulator wrote as its results
 * @param allMarked whether all of those are modelled where no response is named
 */
public record NamedColumns(
    String responses,
    List<String> inputs,
    boolean categories,
    List<Set<String>> formulas,
    List<String> marked,
    boolean allMarked) {}
