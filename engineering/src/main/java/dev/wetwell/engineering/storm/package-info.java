/** Proofs that a station holds a storm, at its worst and with things gone wrong. */
@NullMarked
package dev.wetwell.engineering.storm;

import org.jspecify.annotations.NullMarked;
