/** Who may log in, and as what. */
@NullMarked
package dev.wetwell.hmi.account;

import org.jspecify.annotations.NullMarked;
