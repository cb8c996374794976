/** Inflow records, from tables as spreadsheets and loggers save them. */
@NullMarked
package dev.wetwell.engineering.inflow;

import org.jspecify.annotations.NullMarked;
