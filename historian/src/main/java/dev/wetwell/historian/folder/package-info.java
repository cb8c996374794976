/** The data folder, and the safe ways to write in it. */
@NullMarked
package dev.wetwell.historian.folder;

import org.jspecify.annotations.NullMarked;
