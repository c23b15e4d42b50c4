/** A file as bytes and as lines: unzipped, decoded, and in bounded memory. */
@NullMarked
package org.absnormal.analysis.input.content;

import org.jspecify.annotations.NullMarked;
