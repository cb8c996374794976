/** Runs that the level does not ask for: pump-down, flush and exercise. */
@NullMarked
package dev.wetwell.controller.routine;

import org.jspecify.annotations.NullMarked;
