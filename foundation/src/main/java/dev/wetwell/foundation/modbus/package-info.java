/** Modbus framing, for the driver, the rig and the server alike. */
@NullMarked
package dev.wetwell.foundation.modbus;

import org.jspecify.annotations.NullMarked;
