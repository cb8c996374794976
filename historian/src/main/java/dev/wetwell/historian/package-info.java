/** What a station remembers, as one thing that run opens and closes. */
@NullMarked
package dev.wetwell.historian;

import org.jspecify.annotations.NullMarked;
