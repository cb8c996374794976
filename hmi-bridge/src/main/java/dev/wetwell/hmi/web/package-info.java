/** A station's page and HTTP API. */
@NullMarked
package dev.wetwell.hmi.web;

import org.jspecify.annotations.NullMarked;
