/** Makes checked tables of cells as people save them, and writes tables. */
@NullMarked
package org.otolith.platform.input.tables;

import org.jspecify.annotations.NullMarked;
