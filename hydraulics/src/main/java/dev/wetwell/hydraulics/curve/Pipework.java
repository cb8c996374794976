package dev.wetwell.hydraulics.curve;

/** The pumps' curves, and the lines that they discharge through. */
public record Pipework() {}
