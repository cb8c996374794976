/** The format of an incident record, and the folder that holds the records. */
@NullMarked
package dev.wetwell.historian.incident;

import org.jspecify.annotations.NullMarked;
