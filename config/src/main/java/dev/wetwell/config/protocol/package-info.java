/** Reads the sections of the protocols and of notifications. */
@NullMarked
package dev.wetwell.config.protocol;

import org.jspecify.annotations.NullMarked;
