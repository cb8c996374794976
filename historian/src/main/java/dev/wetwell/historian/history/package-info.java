/** The journal, the trends and the daily totals: their SQLite file, its thread and its readers. */
@NullMarked
package dev.wetwell.historian.history;

import org.jspecify.annotations.NullMarked;
