/** The watched folders of jars, and what they offer. */
@NullMarked
package org.otolith.platform.server.plugins;

import org.jspecify.annotations.NullMarked;
