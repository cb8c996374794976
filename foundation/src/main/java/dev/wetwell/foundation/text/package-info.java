/** Text as people save it, and how to tell them what is wrong with it. */
@NullMarked
package dev.wetwell.foundation.text;

import org.jspecify.annotations.NullMarked;
