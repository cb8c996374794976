/** The formats that an inflow record comes in, each read as rows of cells. */
@NullMarked
package dev.wetwell.engineering.inflow.table;

import org.jspecify.annotations.NullMarked;
