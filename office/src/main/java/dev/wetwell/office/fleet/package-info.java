/** What the office knows of its stations. It has no thread, socket or clock of its own. */
@NullMarked
package dev.wetwell.office.fleet;

import org.jspecify.annotations.NullMarked;
