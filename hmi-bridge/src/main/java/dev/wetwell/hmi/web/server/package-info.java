/** An HTTP server with logins and limits. It knows nothing of a station. */
@NullMarked
package dev.wetwell.hmi.web.server;

import org.jspecify.annotations.NullMarked;
