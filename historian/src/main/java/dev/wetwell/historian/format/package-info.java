/**
 * What the state file and an incident record hold. The names of these records' components are the
 * stored keys, so none may be renamed, and one that is added must be allowed to be absent.
 */
@NullMarked
package dev.wetwell.historian.format;

import org.jspecify.annotations.NullMarked;
