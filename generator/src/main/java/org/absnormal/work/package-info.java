/** What all long computations share, whoever runs them. */
@NullMarked
package org.absnormal.work;

import org.jspecify.annotations.NullMarked;
