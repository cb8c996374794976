/** The manuals' design rules. */
@NullMarked
package dev.wetwell.engineering.rules;

import org.jspecify.annotations.NullMarked;
