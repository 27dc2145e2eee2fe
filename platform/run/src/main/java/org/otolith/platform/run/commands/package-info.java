/** The platform's own commands, and the list of all that is installed. */
@NullMarked
package org.otolith.platform.run.commands;

import org.jspecify.annotations.NullMarked;
