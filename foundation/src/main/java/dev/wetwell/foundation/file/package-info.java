/** Files that outlast a power cut, and that state their version. */
@NullMarked
package dev.wetwell.foundation.file;

import org.jspecify.annotations.NullMarked;
