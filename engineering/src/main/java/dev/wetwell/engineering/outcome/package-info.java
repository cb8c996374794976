/**
 * The judge of outcomes: whether the water stayed in and the pumps stayed wet. It knows the plant's
 * truth and the station file, and of the controller only its outputs and alarms.
 */
@NullMarked
package dev.wetwell.engineering.outcome;

import org.jspecify.annotations.NullMarked;
