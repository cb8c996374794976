/** Writing files so that they outlast a power cut. */
@NullMarked
package dev.wetwell.config.disk;

import org.jspecify.annotations.NullMarked;
