/**
 * Contract tests for each type of service. Extend the one for yours and return your plugin from
 * {@link PluginContract#plugin()}; JUnit runs the rest. No container is needed.
 */
@NullMarked
package org.otolith.platform.testkit;

import org.jspecify.annotations.NullMarked;
