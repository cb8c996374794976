/** The connection to SQLite. */
@NullMarked
package dev.wetwell.historian.sqlite;

import org.jspecify.annotations.NullMarked;
