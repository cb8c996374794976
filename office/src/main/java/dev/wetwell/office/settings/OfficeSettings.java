package dev.wetwell.office.settings;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.telemetry.WebSettings;
import java.util.List;

/**
 * The office's file.
 *
 * @param graceMs how long a station or the broker may be away before people are told
 * @param notices what is allowed but unwise, each a line for the user
 */
public record OfficeSettings(
    String name,
    BrokerSettings broker,
    WebSettings web,
    NotifySettings notifications,
    long graceMs,
    List<ExpectedStation> stations,
    List<String> notices) {}
