/** Routes a station through every fault that it can have. */
@NullMarked
package dev.wetwell.engineering.faultcheck;

import org.jspecify.annotations.NullMarked;
