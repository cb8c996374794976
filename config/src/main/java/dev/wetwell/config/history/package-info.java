/** How much of its past a station keeps. */
@NullMarked
package dev.wetwell.config.history;

import org.jspecify.annotations.NullMarked;
