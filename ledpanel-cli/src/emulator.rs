//! Software panels.
