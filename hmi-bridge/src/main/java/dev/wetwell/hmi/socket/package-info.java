/** Sockets for the libraries that connect to a broker or a mail server. */
@NullMarked
package dev.wetwell.hmi.socket;

import org.jspecify.annotations.NullMarked;
