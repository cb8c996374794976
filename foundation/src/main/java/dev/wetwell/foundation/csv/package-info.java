/** CSV that is safe to open in a spreadsheet. */
@NullMarked
package dev.wetwell.foundation.csv;

import org.jspecify.annotations.NullMarked;
