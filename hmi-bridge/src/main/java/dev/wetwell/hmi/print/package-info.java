/** Records that are printed and signed. */
@NullMarked
package dev.wetwell.hmi.print;

import org.jspecify.annotations.NullMarked;
