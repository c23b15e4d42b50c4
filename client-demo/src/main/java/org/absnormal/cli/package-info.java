/**
 * The {@code absnormal} command: its entry point, and how a failure ends it. No class is an API.
 */
@NullMarked
package org.absnormal.cli;

import org.jspecify.annotations.NullMarked;
