/** The study command, and operating models made of a fit or of known proportions. */
@NullMarked
package org.otolith.bundles.study;

import org.jspecify.annotations.NullMarked;
