/** Users' files in; CSV and Gambit files out. One reader serves every door. */
@NullMarked
package org.duelarena.files;

import org.jspecify.annotations.NullMarked;
