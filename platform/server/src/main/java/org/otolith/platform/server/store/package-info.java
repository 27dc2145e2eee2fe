/** What the server keeps on disk: an SQLite index of runs, and a folder for each. */
@NullMarked
package org.otolith.platform.server.store;

import org.jspecify.annotations.NullMarked;
