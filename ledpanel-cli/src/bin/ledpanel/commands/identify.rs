//! `ledpanel identify`

use anyhow::Result;

use crate::context::Context;

#[derive(Debug, clap::Args)]
pub struct Args {}

pub fn run(_args: &Args, context: &Context) -> Result<()> {
    context.thesis("`identify`")?.identify()?;
    Ok(())
}
