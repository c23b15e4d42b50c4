/** Where digits come from: this process, a server or a file. */
@NullMarked
package org.absnormal.cli.source;

import org.jspecify.annotations.NullMarked;
