/** The printable report of a check or a simulation. */
@NullMarked
package dev.wetwell.deploy.report;

import org.jspecify.annotations.NullMarked;
