/** Records of every scan around a serious alarm, and their replay. */
@NullMarked
package dev.wetwell.historian.incident;

import org.jspecify.annotations.NullMarked;
