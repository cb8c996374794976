/** What a station's settings make it do, in plain language. */
@NullMarked
package dev.wetwell.engineering.narrative;

import org.jspecify.annotations.NullMarked;
