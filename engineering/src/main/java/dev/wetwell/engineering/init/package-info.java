/** Writes a first station file from a few answers. */
@NullMarked
package dev.wetwell.engineering.init;

import org.jspecify.annotations.NullMarked;
