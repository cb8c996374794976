/** Copies of records. */
@NullMarked
package dev.wetwell.foundation.copy;

import org.jspecify.annotations.NullMarked;
