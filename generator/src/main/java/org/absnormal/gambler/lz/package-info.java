/** The gambler of x: one base's Lempel-Ziv martingale and its bet on the next bit. */
@NullMarked
package org.absnormal.gambler.lz;

import org.jspecify.annotations.NullMarked;
