/** The station as OPC UA nodes. */
@NullMarked
package dev.wetwell.hmi.opcua.model;

import org.jspecify.annotations.NullMarked;
