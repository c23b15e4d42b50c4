/** The Lempel-Ziv gambler of docs/number.md. */
@NullMarked
package org.absnormal.analysis.verify.gambler.lz;

import org.jspecify.annotations.NullMarked;
