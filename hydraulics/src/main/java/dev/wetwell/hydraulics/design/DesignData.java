package dev.wetwell.hydraulics.design;

/** What the design rules need to know, and the control does not. */
public record DesignData() {}
