/** What the readers of all formats share: their contract, the base, runs, and the note. */
@NullMarked
package org.absnormal.analysis.input.reading;

import org.jspecify.annotations.NullMarked;
