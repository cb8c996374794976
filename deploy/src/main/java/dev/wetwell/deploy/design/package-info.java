/** The engineer's commands: {@code init}, {@code check} and {@code simulate}. */
@NullMarked
package dev.wetwell.deploy.design;

import org.jspecify.annotations.NullMarked;
