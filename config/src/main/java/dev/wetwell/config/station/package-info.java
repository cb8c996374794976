/** A station as its file describes it. */
@NullMarked
package dev.wetwell.config.station;

import org.jspecify.annotations.NullMarked;
