/** Numbers with their units, as they are spelt in files and flags. */
@NullMarked
package dev.wetwell.foundation.quantity;

import org.jspecify.annotations.NullMarked;
