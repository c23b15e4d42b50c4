package org.absnormal.transport.server;

/** What all connections of one server share. */
record Service(Limits limits, Numbers numbers, Door door, Paused paused, Monitor monitor) {}
