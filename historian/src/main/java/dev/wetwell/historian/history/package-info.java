/** The journal, the trends and the daily totals, in SQLite. */
@NullMarked
package dev.wetwell.historian.history;

import org.jspecify.annotations.NullMarked;
