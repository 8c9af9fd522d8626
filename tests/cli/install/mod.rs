//! Completions, the manual page and the commands in the docs.
