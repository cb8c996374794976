/** What the operator sees of the station now. */
@NullMarked
package dev.wetwell.hmi.web.overview;

import org.jspecify.annotations.NullMarked;
