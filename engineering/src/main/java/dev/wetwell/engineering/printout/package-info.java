/** A check or a simulation, for the terminal and as JSON. */
@NullMarked
package dev.wetwell.engineering.printout;

import org.jspecify.annotations.NullMarked;
