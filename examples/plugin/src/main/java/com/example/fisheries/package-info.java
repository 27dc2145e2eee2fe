/** A third party's additions to Otolith. */
@NullMarked
package com.example.fisheries;

import org.jspecify.annotations.NullMarked;
