package dev.wetwell.deploy;

@picocli.CommandLine.Command(name = "cert", hidden = true)
final class CertCommand {}
