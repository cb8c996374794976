/** Looking after the pumps: the tasks that fall due, the pumps' names, replacements and starts. */
@NullMarked
package dev.wetwell.controller.service;

import org.jspecify.annotations.NullMarked;
