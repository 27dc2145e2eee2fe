/** Turns untrusted fields, files and archives into a submission. */
@NullMarked
package org.otolith.platform.server.upload;

import org.jspecify.annotations.NullMarked;
