/** One base's Lempel-Ziv martingale and its bet on the next bit. */
@NullMarked
package org.absnormal.martingale;

import org.jspecify.annotations.NullMarked;
