/** The standard streams, the progress line, and the failure that ends in one line. */
@NullMarked
package org.absnormal.cli.terminal;

import org.jspecify.annotations.NullMarked;
