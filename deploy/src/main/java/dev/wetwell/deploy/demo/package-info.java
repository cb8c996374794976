/** The demo: a whole simulated station on this machine. */
@NullMarked
package dev.wetwell.deploy.demo;

import org.jspecify.annotations.NullMarked;
