/** The transducers and floats, each checked by itself. */
@NullMarked
package dev.wetwell.controller.instrument;

import org.jspecify.annotations.NullMarked;
