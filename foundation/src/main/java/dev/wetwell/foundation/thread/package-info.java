/** The one way to run work on a thread of its own. */
@NullMarked
package dev.wetwell.foundation.thread;

import org.jspecify.annotations.NullMarked;
