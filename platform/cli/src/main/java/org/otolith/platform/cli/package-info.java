/** The command line. */
@NullMarked
package org.otolith.platform.cli;

import org.jspecify.annotations.NullMarked;
