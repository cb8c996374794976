/** I/O checkout: {@code io-check} and its output pulses. */
@NullMarked
package dev.wetwell.deploy.checkout;

import org.jspecify.annotations.NullMarked;
