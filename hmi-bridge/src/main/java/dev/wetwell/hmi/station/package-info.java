/** A running station, as the protocols are handed it. */
@NullMarked
package dev.wetwell.hmi.station;

import org.jspecify.annotations.NullMarked;
