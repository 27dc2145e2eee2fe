/** The headless server: its settings, and the parts that {@code otolith serve} puts together. */
@NullMarked
package org.otolith.platform.server;

import org.jspecify.annotations.NullMarked;
