/** The station's past, over HTTP. */
@NullMarked
package dev.wetwell.hmi.web.records;

import org.jspecify.annotations.NullMarked;
