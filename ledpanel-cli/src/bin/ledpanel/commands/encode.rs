//! `ledpanel encode`

use anyhow::{Result, bail};

use crate::context::Context;

#[derive(Debug, clap::Args)]
pub struct Args {}

pub fn run(_args: &Args, _context: &Context) -> Result<()> {
    bail!("`encode` is not built yet")
}
