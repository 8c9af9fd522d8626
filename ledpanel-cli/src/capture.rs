//! Captured byte streams as readable events.
