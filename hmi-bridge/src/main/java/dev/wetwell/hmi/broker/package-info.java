/** The connection to an MQTT broker, whatever is spoken over it. */
@NullMarked
package dev.wetwell.hmi.broker;

import org.jspecify.annotations.NullMarked;
