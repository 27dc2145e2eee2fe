/** The client behind {@code --server}. */
@NullMarked
package org.otolith.platform.cli.remote;

import org.jspecify.annotations.NullMarked;
