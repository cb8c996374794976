/** Why the water got high or spilled, worked out afterwards. The logic never asks. */
@NullMarked
package dev.wetwell.controller.cause;

import org.jspecify.annotations.NullMarked;
