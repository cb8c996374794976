package dev.wetwell.deploy;

@picocli.CommandLine.Command(name = "notify-test", hidden = true)
final class NotifyTestCommand {}
