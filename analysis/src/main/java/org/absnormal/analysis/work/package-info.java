/** Runs long, blocking work as a Mono that can be cancelled and always ends. */
@NullMarked
package org.absnormal.analysis.work;

import org.jspecify.annotations.NullMarked;
