/** What the service tells systemd. */
@NullMarked
package dev.wetwell.deploy.systemd;

import org.jspecify.annotations.NullMarked;
