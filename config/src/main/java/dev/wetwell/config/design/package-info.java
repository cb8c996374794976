/** What the design rules need to know, and its readers. */
@NullMarked
package dev.wetwell.config.design;

import org.jspecify.annotations.NullMarked;
