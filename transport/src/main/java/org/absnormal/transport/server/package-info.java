/**
 * The server: a request becomes a Query, is admitted with a Ticket, and a Pacer feeds its frames to
 * the connection's Outbox.
 */
@NullMarked
package org.absnormal.transport.server;

import org.jspecify.annotations.NullMarked;
