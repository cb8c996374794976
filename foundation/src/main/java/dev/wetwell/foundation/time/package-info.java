/** Dates and times of day, as people and loggers write them. */
@NullMarked
package dev.wetwell.foundation.time;

import org.jspecify.annotations.NullMarked;
