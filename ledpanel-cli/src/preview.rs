//! Pictures of what a panel shows.
