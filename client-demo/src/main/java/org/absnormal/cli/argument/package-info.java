/** Reads what people type: counts, bases and prefixes. */
@NullMarked
package org.absnormal.cli.argument;

import org.jspecify.annotations.NullMarked;
