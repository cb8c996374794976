package dev.wetwell.controller.command;

/** What became of a command: what was done, or why not. */
public record CommandResult(boolean carriedOut, String text) {}
