package dev.wetwell.controller.floattest;

/**
 * The last verdict on a float.
 *
 * @param alarmed from its failing until it passes, or somebody resets the station
 */
public record FloatResult(FloatProof proof, long atWallMs, boolean alarmed) {}
