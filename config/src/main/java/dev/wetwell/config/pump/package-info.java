/** Reads the pumps and their stages. */
@NullMarked
package dev.wetwell.config.pump;

import org.jspecify.annotations.NullMarked;
