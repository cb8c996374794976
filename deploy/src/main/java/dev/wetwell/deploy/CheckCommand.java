package dev.wetwell.deploy;

@picocli.CommandLine.Command(name = "check", hidden = true)
final class CheckCommand {}
