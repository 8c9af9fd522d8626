//! `preview` and `emulate`.

mod emulate;
