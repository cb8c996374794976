/** Turns scans into records, which wait in memory until they are written. */
@NullMarked
package dev.wetwell.historian.history.sampling;

import org.jspecify.annotations.NullMarked;
