/** What server and client agree on, as docs/protocol.md gives it. */
@NullMarked
package org.absnormal.transport.wire;

import org.jspecify.annotations.NullMarked;
