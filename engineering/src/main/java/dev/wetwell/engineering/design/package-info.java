/** The station as the design rules see it, and their findings. */
@NullMarked
package dev.wetwell.engineering.design;

import org.jspecify.annotations.NullMarked;
