/** What server and client share: the protocol of docs/protocol.md, and the sockets under it. */
@NullMarked
package org.absnormal.transport.wire;

import org.jspecify.annotations.NullMarked;
