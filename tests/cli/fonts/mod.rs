//! The font commands.
