/** CSV that is safe to open in a spreadsheet. */
@NullMarked
package dev.wetwell.config.sheet;

import org.jspecify.annotations.NullMarked;
