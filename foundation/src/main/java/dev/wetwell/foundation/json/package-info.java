/** JSON that is published, made from records. */
@NullMarked
package dev.wetwell.foundation.json;

import org.jspecify.annotations.NullMarked;
