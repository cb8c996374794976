/** The history's tables, and the SQL that writes and reads them. */
@NullMarked
package dev.wetwell.historian.history.table;

import org.jspecify.annotations.NullMarked;
