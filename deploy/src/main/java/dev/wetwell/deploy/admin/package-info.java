/** The commands that look after a station: its accounts, certificates and records. */
@NullMarked
package dev.wetwell.deploy.admin;

import org.jspecify.annotations.NullMarked;
