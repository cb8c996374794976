package dev.wetwell.controller;

import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Event;
import java.util.List;

/**
 * What one scan decided.
 *
 * @param results one for each request, in their order
 */
public record Step(State state, List<Event> events, List<CommandResult> results) {}
