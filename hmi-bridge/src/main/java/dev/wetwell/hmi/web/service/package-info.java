/** The routes of the tasks. */
@NullMarked
package dev.wetwell.hmi.web.service;

import org.jspecify.annotations.NullMarked;
