/** Who is working on a pump or on the station, and why. */
@NullMarked
package dev.wetwell.controller.maintenance;

import org.jspecify.annotations.NullMarked;
