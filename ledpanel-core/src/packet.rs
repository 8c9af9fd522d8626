//! The packet protocol.
