/** Who an OPC UA session is, and what it may do. */
@NullMarked
package dev.wetwell.hmi.opcua.access;

import org.jspecify.annotations.NullMarked;
