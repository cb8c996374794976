/** The printable report of a check or a simulation. */
@NullMarked
package dev.wetwell.engineering.report;

import org.jspecify.annotations.NullMarked;
