/** What one number has to say for itself. Each number has a package below this one. */
@NullMarked
package org.absnormal.analysis.verify.gambler;

import org.jspecify.annotations.NullMarked;
