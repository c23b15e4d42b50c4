/** The gambler of docs/balanced.md. */
@NullMarked
package org.absnormal.analysis.verify.gambler.balanced;

import org.jspecify.annotations.NullMarked;
