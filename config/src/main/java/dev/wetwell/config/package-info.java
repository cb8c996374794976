/** Reads a station file into a station. */
@NullMarked
package dev.wetwell.config;

import org.jspecify.annotations.NullMarked;
