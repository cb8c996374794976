/** The operating report, from a station's history. */
@NullMarked
package dev.wetwell.hmi.report;

import org.jspecify.annotations.NullMarked;
