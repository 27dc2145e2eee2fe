/** The HTTP API and the web page. */
@NullMarked
package org.otolith.platform.server.http;

import org.jspecify.annotations.NullMarked;
