/** The analyze command: statistics of a number's digits in many bases, and their reports. */
@NullMarked
package org.absnormal.cli.analyze;

import org.jspecify.annotations.NullMarked;
