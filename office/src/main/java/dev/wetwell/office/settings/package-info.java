/** The office's file. */
@NullMarked
package dev.wetwell.office.settings;

import org.jspecify.annotations.NullMarked;
