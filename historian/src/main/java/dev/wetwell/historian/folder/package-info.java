/** The data folder: its layout, its lock and the health of its stores. */
@NullMarked
package dev.wetwell.historian.folder;

import org.jspecify.annotations.NullMarked;
