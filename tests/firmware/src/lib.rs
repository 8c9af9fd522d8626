//! Runs the shipped firmware images in simavr.
