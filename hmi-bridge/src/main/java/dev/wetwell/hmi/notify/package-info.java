/** Alarms sent to people by e-mail and webhook, until somebody acknowledges them. */
@NullMarked
package dev.wetwell.hmi.notify;

import org.jspecify.annotations.NullMarked;
