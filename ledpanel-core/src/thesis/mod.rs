//! The thesis panel's command set, our extension of it, and a whole panel that speaks both.

pub mod command;
pub mod extension;
pub mod frame;
mod panel;
mod serve_frames;
mod serve_plain;
mod sign;

pub use panel::Panel;
