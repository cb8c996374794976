/** Records every scan around a serious alarm. */
@NullMarked
package dev.wetwell.historian.recorder;

import org.jspecify.annotations.NullMarked;
