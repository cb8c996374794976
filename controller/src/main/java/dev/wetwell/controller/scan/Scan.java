package dev.wetwell.controller.scan;

import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.point.Snapshot;
import java.util.List;

/**
 * One scan, whole: enough to record it, or to do it again.
 *
 * @param number from 1 at each start of the program
 * @param after holds the state that the step gave, and the settings that were in force
 * @param events the step's own, after the notes that were handed in for this scan
 */
public record Scan(
    long number,
    State before,
    ScanInputs inputs,
    Step step,
    Snapshot after,
    List<EventFeed.Entry> events) {}
