package dev.wetwell.deploy;

@picocli.CommandLine.Command(name = "replay", hidden = true)
final class ReplayCommand {}
