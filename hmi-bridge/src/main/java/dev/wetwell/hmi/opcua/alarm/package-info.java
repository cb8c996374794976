/** The station's alarms as OPC UA conditions. */
@NullMarked
package dev.wetwell.hmi.opcua.alarm;

import org.jspecify.annotations.NullMarked;
