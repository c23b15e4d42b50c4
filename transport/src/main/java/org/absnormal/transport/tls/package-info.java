/** TLS from PEM files. A file that will not do is an IllegalArgumentException that says why. */
@NullMarked
package org.absnormal.transport.tls;

import org.jspecify.annotations.NullMarked;
