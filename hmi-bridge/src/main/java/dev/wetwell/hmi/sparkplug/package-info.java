/** The station as a Sparkplug B edge node. */
@NullMarked
package dev.wetwell.hmi.sparkplug;

import org.jspecify.annotations.NullMarked;
