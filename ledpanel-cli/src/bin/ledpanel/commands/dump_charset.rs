//! `ledpanel dump charset`

use std::path::PathBuf;

use anyhow::Result;
use ledpanel::font::{ExportFormat, Font};
use ledpanel::thesis::ThesisSign;
use ledpanel_core::charset::{RECORD_BYTES, glyphs};
use serde_json::json;

use super::font::{self, ExportArgs};
use super::stored;
use crate::output::{self, Usage};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The charset, 0-7
    #[arg(value_name = "N", default_value_t = 0, value_parser = stored::charset())]
    number: u8,
    /// The panel's exact bytes as raw, hex or json; or a font as art, png, bdf, c, md-max72xx, rust or toml
    #[arg(long, default_value = "art", value_parser = format)]
    format: Format,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    options: ExportArgs,
}

#[derive(Clone, Copy, Debug)]
enum Format {
    Raw,
    Hex,
    Json,
    Font(ExportFormat),
}

fn format(word: &str) -> Result<Format, String> {
    match word {
        "raw" => Ok(Format::Raw),
        "hex" => Ok(Format::Hex),
        "json" => Ok(Format::Json),
        _ => word.parse().map(Format::Font).map_err(|error| format!("{error}, hex, json")),
    }
}

pub fn run(args: &Args, sign: &mut ThesisSign) -> Result<()> {
    if !matches!(args.format, Format::Font(_)) && args.options != ExportArgs::default() {
        return Err(Usage("raw, hex and json are the panel's exact bytes, and take no options of a font".into()).into());
    }
    let charset = sign.charset(args.number)?;
    if glyphs(&charset).next().is_none() {
        output::note(format_args!("charset {} is empty", args.number));
    }
    let bytes = match args.format {
        Format::Raw => charset.into(),
        Format::Hex => String::from_iter(charset.chunks(RECORD_BYTES).map(|record| output::hex(record) + "\n")).into(),
        Format::Json => {
            let record =
                |(record, columns): (u8, &[u8])| json!({"record": record, "width": columns.len(), "columns": columns});
            format!("{}\n", json!({"charset": args.number, "glyphs": Vec::from_iter(glyphs(&charset).map(record))}))
                .into()
        }
        Format::Font(format) => {
            let font = Font::from_charset(&sign.profile().dialect.convert_charset(&charset));
            let exported = font.export(format, &args.options.options())?;
            exported.notes.iter().for_each(output::note);
            exported.bytes
        }
    };
    font::write(args.output.as_deref(), &bytes)
}
