package org.absnormal.transport.server;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What one admitted connection holds of the server.
 *
 * @param address where it comes from, for the log
 * @param loop the connection's event loop
 * @param openStreams the number of its tickets whose streams have not ended
 * @param streams pays for each stream with one frame
 * @param window pays for the further frames that let a stream run at full speed
 * @param backlog pays for replies that the peer has not read, and for its unfinished requests
 * @param work pays for computing
 */
record Peer(
    String address,
    ScheduledExecutorService loop,
    AtomicInteger openStreams,
    Budget.Account streams,
    Budget.Account window,
    Budget.Account backlog,
    Budget.Account work) {}
