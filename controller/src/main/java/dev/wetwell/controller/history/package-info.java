/** The port through which the station's past is read. */
@NullMarked
package dev.wetwell.controller.history;

import org.jspecify.annotations.NullMarked;
