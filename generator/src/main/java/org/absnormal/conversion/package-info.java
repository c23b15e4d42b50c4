/** On-line base conversion in nearly linear time. */
@NullMarked
package org.absnormal.conversion;

import org.jspecify.annotations.NullMarked;
