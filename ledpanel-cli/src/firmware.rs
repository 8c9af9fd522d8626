//! The firmware images, and writing them to a board.
