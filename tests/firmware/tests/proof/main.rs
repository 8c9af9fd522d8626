//! The shipped images, run in the simulator.

mod plain;
