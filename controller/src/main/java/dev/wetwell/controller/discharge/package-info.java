/** Finds from the level whether a running pump moves water. */
@NullMarked
package dev.wetwell.controller.discharge;

import org.jspecify.annotations.NullMarked;
