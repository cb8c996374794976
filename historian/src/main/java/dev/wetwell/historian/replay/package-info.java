/** Shows an incident record, and runs it through the logic again. */
@NullMarked
package dev.wetwell.historian.replay;

import org.jspecify.annotations.NullMarked;
