/** Wires a running station, and a running office. */
@NullMarked
package dev.wetwell.deploy.run;

import org.jspecify.annotations.NullMarked;
