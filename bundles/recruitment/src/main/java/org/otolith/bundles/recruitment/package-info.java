/** What recruitment is expected, from the spawners or from earlier recruits. */
@NullMarked
package org.otolith.bundles.recruitment;

import org.jspecify.annotations.NullMarked;
