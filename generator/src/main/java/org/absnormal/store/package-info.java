/** Keeps computed bits on disk. docs/store.md defines the format. */
@NullMarked
package org.absnormal.store;

import org.jspecify.annotations.NullMarked;
