/** The retained state, on disk. */
@NullMarked
package dev.wetwell.historian.state;

import org.jspecify.annotations.NullMarked;
