/** The weighted sum of all bets, and the loop that feeds its bits back to the bases. */
@NullMarked
package org.absnormal.diagonal;

import org.jspecify.annotations.NullMarked;
