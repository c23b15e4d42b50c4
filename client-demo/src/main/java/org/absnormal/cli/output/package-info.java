/** The output formats. A new one for digits is a {@code DigitWriter} and a {@code DigitFormat}. */
@NullMarked
package org.absnormal.cli.output;

import org.jspecify.annotations.NullMarked;
