/** The journal as CSV. */
@NullMarked
package dev.wetwell.config.journal;

import org.jspecify.annotations.NullMarked;
