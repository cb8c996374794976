package dev.wetwell.deploy;

@picocli.CommandLine.Command(name = "points", hidden = true)
final class PointsCommand {}
