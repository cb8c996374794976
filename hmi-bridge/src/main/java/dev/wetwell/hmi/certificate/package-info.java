/** The station's OPC UA certificate, and those of the clients that it trusts. */
@NullMarked
package dev.wetwell.hmi.certificate;

import org.jspecify.annotations.NullMarked;
