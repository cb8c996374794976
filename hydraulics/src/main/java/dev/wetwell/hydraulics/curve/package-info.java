/** Pump and system curves, and where they meet. */
@NullMarked
package dev.wetwell.hydraulics.curve;

import org.jspecify.annotations.NullMarked;
