/** The float test: the water is let rise to each float, and then drawn down past it. */
@NullMarked
package dev.wetwell.controller.floattest;

import org.jspecify.annotations.NullMarked;
