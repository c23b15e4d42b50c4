/** The serve command. */
@NullMarked
package org.absnormal.cli.serve;

import org.jspecify.annotations.NullMarked;
