/** Holds a station file against a manual, and advises levels. */
@NullMarked
package dev.wetwell.engineering.check;

import org.jspecify.annotations.NullMarked;
