/** What a station's settings make it do, in plain language. */
@NullMarked
package dev.wetwell.hydraulics.narrative;

import org.jspecify.annotations.NullMarked;
