/** The public API. Every other package of this module is internal and may change. */
@NullMarked
package org.absnormal.transport;

import org.jspecify.annotations.NullMarked;
