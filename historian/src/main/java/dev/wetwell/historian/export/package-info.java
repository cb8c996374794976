/** The station's past as CSV. */
@NullMarked
package dev.wetwell.historian.export;

import org.jspecify.annotations.NullMarked;
