//! Text from files and pipes.
