/** Makes a station file from one pump station of an EPA SWMM model. */
@NullMarked
package dev.wetwell.engineering.swmm;

import org.jspecify.annotations.NullMarked;
