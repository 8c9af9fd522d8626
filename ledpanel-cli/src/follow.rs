//! Showing a stream of lines.
