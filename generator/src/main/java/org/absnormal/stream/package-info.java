/** Demand, sharing and threads: how subscribers reach the one computation. */
@NullMarked
package org.absnormal.stream;

import org.jspecify.annotations.NullMarked;
