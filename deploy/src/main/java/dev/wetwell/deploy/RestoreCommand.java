package dev.wetwell.deploy;

@picocli.CommandLine.Command(name = "restore", hidden = true)
final class RestoreCommand {}
