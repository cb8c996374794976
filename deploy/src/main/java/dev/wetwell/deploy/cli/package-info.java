/** What the commands share: flags, exit statuses, logging and signals. */
@NullMarked
package dev.wetwell.deploy.cli;

import org.jspecify.annotations.NullMarked;
