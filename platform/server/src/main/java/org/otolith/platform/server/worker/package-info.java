/** The processes in which all plugin code runs, and which the server can kill and replace. */
@NullMarked
package org.otolith.platform.server.worker;

import org.jspecify.annotations.NullMarked;
