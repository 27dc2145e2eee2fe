/** Reads tables and model files as people save them, and checks them. */
@NullMarked
package org.otolith.platform.input;

import org.jspecify.annotations.NullMarked;
