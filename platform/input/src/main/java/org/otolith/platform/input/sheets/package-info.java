/** Splits text files and workbooks into cells, before those have any meaning. */
@NullMarked
package org.otolith.platform.input.sheets;

import org.jspecify.annotations.NullMarked;
