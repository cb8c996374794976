package dev.wetwell.hydraulics.routing;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.hydraulics.curve.Pipework;
import dev.wetwell.hydraulics.storage.Well;

/** All that routing needs to know of a station. */
public record StationModel(StationSettings settings, Well well, Pipework pipework) {}
