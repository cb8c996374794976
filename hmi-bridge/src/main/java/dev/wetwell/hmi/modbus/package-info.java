/** The Modbus TCP server, and its map of addresses that never move. */
@NullMarked
package dev.wetwell.hmi.modbus;

import org.jspecify.annotations.NullMarked;
