/** Finds switch levels that meet a manual's rules. */
@NullMarked
package dev.wetwell.engineering.sizing;

import org.jspecify.annotations.NullMarked;
