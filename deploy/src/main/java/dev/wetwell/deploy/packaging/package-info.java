/** Steps of the build that makes the packages. They are left out of the jar. */
@NullMarked
package dev.wetwell.deploy.packaging;

import org.jspecify.annotations.NullMarked;
