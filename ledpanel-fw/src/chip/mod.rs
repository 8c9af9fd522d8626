//! Register addresses, pins and interrupt numbers, under the same names for every chip.
#![allow(missing_docs, reason = "the names are those of the data sheets")]

#[cfg(feature = "atmega328p")]
mod atmega328p;
#[cfg(feature = "atmega328p")]
pub use atmega328p::*;

#[cfg(any(feature = "atmega8", feature = "atmega16"))]
mod atmega8_16;
#[cfg(any(feature = "atmega8", feature = "atmega16"))]
pub use atmega8_16::*;
