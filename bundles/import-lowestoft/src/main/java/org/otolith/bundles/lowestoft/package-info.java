/** Imports a folder of ICES Lowestoft (VPA) files, with the model that SAM fits by default. */
@NullMarked
package org.otolith.bundles.lowestoft;

import org.jspecify.annotations.NullMarked;
