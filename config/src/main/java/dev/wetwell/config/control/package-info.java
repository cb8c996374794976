/** Reads how the station is controlled: {@code control}, {@code alarms} and the fallbacks. */
@NullMarked
package dev.wetwell.config.control;

import org.jspecify.annotations.NullMarked;
