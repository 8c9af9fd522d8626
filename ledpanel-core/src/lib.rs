//! The text format, player and wire protocols of LED text signs.
#![no_std]
