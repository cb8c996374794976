/** Reads the transducers and floats. */
@NullMarked
package dev.wetwell.config.level;

import org.jspecify.annotations.NullMarked;
