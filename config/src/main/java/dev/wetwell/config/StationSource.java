package dev.wetwell.config;

import java.util.Map;

/**
 * All the text that a station was read from, so that it can be read again anywhere.
 *
 * @param name the file's, for messages
 * @param profiles the user's own device profiles, by their path from the station file
 */
public record StationSource(String name, String text, Map<String, String> profiles) {}
