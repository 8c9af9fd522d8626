//! `preview` and `emulate`.
