//! `ledpanel dump charset`

use std::path::PathBuf;

use anyhow::Result;
use ledpanel::font::{ExportFormat, ExportOptions, Font};
use ledpanel::thesis::ThesisSign;

use super::stored;
use crate::output;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The charset, 0-7
    #[arg(value_name = "N", default_value_t = 0, value_parser = stored::charset())]
    number: u8,
    /// A font format; raw is the exact 1024 bytes
    #[arg(long, default_value = "art")]
    format: ExportFormat,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: &Args, sign: &mut ThesisSign) -> Result<()> {
    let charset = sign.charset(args.number)?;
    if args.format == ExportFormat::Raw {
        return output::to_file(args.output.as_deref(), &charset);
    }
    let font = Font::from_charset(&sign.profile().dialect.convert_charset(&charset));
    output::to_file(args.output.as_deref(), &font.export(args.format, &ExportOptions::default())?.bytes)
}
