//! The shipped images, run in the simulator.

mod boards;
mod plain;
