/** The maintenance office, which follows every station through the utility's broker. */
@NullMarked
package dev.wetwell.hmi.office;

import org.jspecify.annotations.NullMarked;
