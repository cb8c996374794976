/** Setpoints, over HTTP. */
@NullMarked
package dev.wetwell.hmi.web.settings;

import org.jspecify.annotations.NullMarked;
