/** The site acceptance test: its checklist, what is seen of it, and its record. */
@NullMarked
package dev.wetwell.hmi.acceptance;

import org.jspecify.annotations.NullMarked;
