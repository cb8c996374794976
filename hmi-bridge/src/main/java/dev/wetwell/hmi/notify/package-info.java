/** Tells people of alarms. */
@NullMarked
package dev.wetwell.hmi.notify;

import org.jspecify.annotations.NullMarked;
