/** The {@code absnormal} command. What is public here is for the subcommands' packages alone. */
@NullMarked
package org.absnormal.cli;

import org.jspecify.annotations.NullMarked;
