//! The shipped images, run in the simulator.

mod bad_line;
mod boards;
mod flash;
mod max7219;
mod pictures;
mod plain;
mod power;
mod stress;
