/**
 * The gambler of z: one base's imbalance Q and its bet on the next bit.
 *
 * <p>Q's drift is the same for all cells, so a bet sees only its martingale M, which a digit a
 * moves by 2·Σ δ(c, a) over the word's contexts c. The integers here count b·δ, so M is 2/b times
 * their sum.
 */
@NullMarked
package org.absnormal.gambler.balanced;

import org.jspecify.annotations.NullMarked;
