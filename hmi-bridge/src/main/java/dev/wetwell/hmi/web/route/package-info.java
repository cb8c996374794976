/** What an area of the HTTP API is made of. */
@NullMarked
package dev.wetwell.hmi.web.route;

import org.jspecify.annotations.NullMarked;
