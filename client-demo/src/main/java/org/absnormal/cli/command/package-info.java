/** One class for each subcommand: its options, and what it joins to what. */
@NullMarked
package org.absnormal.cli.command;

import org.jspecify.annotations.NullMarked;
