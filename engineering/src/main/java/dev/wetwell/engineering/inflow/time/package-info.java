/** Dates and times of day, as people and loggers write them. */
@NullMarked
package dev.wetwell.engineering.inflow.time;

import org.jspecify.annotations.NullMarked;
