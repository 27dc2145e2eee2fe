/** Numbers and users' text as a reader sees them. */
@NullMarked
package org.otolith.bundles.reporthtml.text;

import org.jspecify.annotations.NullMarked;
