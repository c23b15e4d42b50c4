/** The client: one connection that is reopened when lost, and streams that resume by offset. */
@NullMarked
package org.absnormal.transport.client;

import org.jspecify.annotations.NullMarked;
