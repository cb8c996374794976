/** The rig: a simulated plant in real time. */
@NullMarked
package dev.wetwell.deploy.rig;

import org.jspecify.annotations.NullMarked;
