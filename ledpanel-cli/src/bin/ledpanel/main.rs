//! The `ledpanel` command.

fn main() {}
