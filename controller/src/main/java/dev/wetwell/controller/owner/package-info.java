/** The parts of a station that points and alarms belong to. */
@NullMarked
package dev.wetwell.controller.owner;

import org.jspecify.annotations.NullMarked;
