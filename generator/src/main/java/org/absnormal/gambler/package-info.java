/**
 * What the diagonalizer needs of a gambler. Each number has its own, in a package below this one,
 * and everything else is shared.
 */
@NullMarked
package org.absnormal.gambler;

import org.jspecify.annotations.NullMarked;
