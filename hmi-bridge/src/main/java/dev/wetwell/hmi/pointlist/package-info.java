/** The points with every protocol's address, for import into a SCADA system. */
@NullMarked
package dev.wetwell.hmi.pointlist;

import org.jspecify.annotations.NullMarked;
