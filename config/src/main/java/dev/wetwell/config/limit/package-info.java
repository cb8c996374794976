/** Holds a station's levels, deadband and delays against its own storage and pumps. */
@NullMarked
package dev.wetwell.config.limit;

import org.jspecify.annotations.NullMarked;
