/** The routes by which an engineer sees, tries and changes the setpoints. */
@NullMarked
package dev.wetwell.hmi.web.settings;

import org.jspecify.annotations.NullMarked;
