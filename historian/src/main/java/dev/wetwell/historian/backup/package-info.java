/** A whole station in one file, and back. */
@NullMarked
package dev.wetwell.historian.backup;

import org.jspecify.annotations.NullMarked;
