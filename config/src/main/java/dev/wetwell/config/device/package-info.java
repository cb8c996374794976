/** Reads the I/O devices, their models and the wires on them. */
@NullMarked
package dev.wetwell.config.device;

import org.jspecify.annotations.NullMarked;
