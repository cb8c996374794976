/** The order of the numbers in the dates of an inflow file. */
@NullMarked
package dev.wetwell.engineering.inflow.time;

import org.jspecify.annotations.NullMarked;
