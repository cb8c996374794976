/** The manuals' design rules. */
@NullMarked
package dev.wetwell.hydraulics.design;

import org.jspecify.annotations.NullMarked;
