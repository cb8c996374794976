/** Dates and times of day, as people and loggers write them. */
@NullMarked
package dev.wetwell.config.inflow.time;

import org.jspecify.annotations.NullMarked;
