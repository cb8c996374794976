package dev.wetwell.deploy;

@picocli.CommandLine.Command(name = "office", hidden = true)
final class OfficeCommand {}
