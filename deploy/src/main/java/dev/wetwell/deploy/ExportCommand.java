package dev.wetwell.deploy;

@picocli.CommandLine.Command(name = "export", hidden = true)
final class ExportCommand {}
