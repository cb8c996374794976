package dev.wetwell.deploy;

@picocli.CommandLine.Command(name = "backup", hidden = true)
final class BackupCommand {}
