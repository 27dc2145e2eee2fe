/** Reads YAML files, and checks them against the options that services describe. */
@NullMarked
package org.otolith.platform.input.settings;

import org.jspecify.annotations.NullMarked;
