/** The maintenance office, which follows every station through the utility's broker. */
@NullMarked
package dev.wetwell.office;

import org.jspecify.annotations.NullMarked;
