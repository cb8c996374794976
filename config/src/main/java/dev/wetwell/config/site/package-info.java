/** Reads the supply, the panel and the site's own signals. */
@NullMarked
package dev.wetwell.config.site;

import org.jspecify.annotations.NullMarked;
