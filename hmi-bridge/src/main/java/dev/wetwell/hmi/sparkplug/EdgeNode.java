package dev.wetwell.hmi.sparkplug;

import dev.wetwell.config.telemetry.Deadbands;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.StationView;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * What all the connections of one edge node share.
 *
 * @param reader the thread that reads the history
 * @param detectionTime how long the broker or the host may be gone before the node knows
 */
record EdgeNode(
    NodeTopics topics,
    @Nullable String primaryHost,
    StationView station,
    PointSampler sampler,
    @Nullable History history,
    Executor reader,
    Deadbands deadbands,
    NodeCommands commands,
    NodeState state,
    Duration detectionTime) {}
