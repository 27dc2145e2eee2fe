/** What a study file asks for: its scenarios, and their changes to a model. */
@NullMarked
package org.otolith.bundles.study.design;

import org.jspecify.annotations.NullMarked;
