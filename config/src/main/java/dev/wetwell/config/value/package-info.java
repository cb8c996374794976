/** Reads the kinds of value that several sections share. */
@NullMarked
package dev.wetwell.config.value;

import org.jspecify.annotations.NullMarked;
