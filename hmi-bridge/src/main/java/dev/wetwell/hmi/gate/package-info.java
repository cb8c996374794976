/** The one way by which any protocol's commands reach the station. */
@NullMarked
package dev.wetwell.hmi.gate;

import org.jspecify.annotations.NullMarked;
