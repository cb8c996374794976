package dev.wetwell.controller.pump;

import dev.wetwell.controller.signal.Input;
import org.jspecify.annotations.Nullable;

/**
 * A fault that this pump is watched for.
 *
 * @param contact the input that shows it, where there is one: a fault contact or a limit switch
 * @param delayMs how long the fault must last
 */
public record FaultMonitor(
    Fault fault, @Nullable Input contact, long delayMs, FaultResponse response) {}
