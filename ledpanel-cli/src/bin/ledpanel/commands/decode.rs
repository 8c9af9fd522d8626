//! `ledpanel decode`

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::Result;
use ledpanel::capture::{self, DecodeOptions, Form};
use ledpanel::files::FileError;

use super::encode::Format;
use crate::context::Context;
use crate::output::{self, Usage};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The capture; with `-` or none, standard input
    file: Option<PathBuf>,
    /// `hex` or `raw` say what the input is, as --input does; `json` prints one object a line
    #[arg(long, value_enum, hide_possible_values = true)]
    format: Option<Format>,
    /// What the input is [default: hex if it is text that starts like that]
    #[arg(long, value_enum)]
    input: Option<Input>,
    /// Read what went over the wire, instead of a stored text or segment codes
    #[arg(long)]
    wire: bool,
    /// Like --wire, for a capture that has a thesis panel's replies between the host's bytes
    #[arg(long)]
    replies: bool,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Input {
    Hex,
    Raw,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let mut options = DecodeOptions::default();
    (options.wire, options.replies) = (args.wire, args.replies);
    options.form = match (args.format, args.input) {
        (Some(Format::Hex), Some(Input::Raw)) | (Some(Format::Raw), Some(Input::Hex)) => {
            return Err(Usage("--format and --input name different forms; leave one out".into()).into());
        }
        (Some(Format::Hex), _) | (_, Some(Input::Hex)) => Some(Form::Hex),
        (Some(Format::Raw), _) | (_, Some(Input::Raw)) => Some(Form::Raw),
        _ => None,
    };
    let profile = context.profile()?;
    let (source, name): (Box<dyn Read>, _) = match args.file.as_deref().filter(|&path| path != Path::new("-")) {
        Some(path) => (Box::new(File::open(path).map_err(|cause| FileError::Read { path: path.into(), cause })?), path),
        None => (Box::new(io::stdin()), Path::new("standard input")),
    };
    let mut unparsed = 0u64;
    capture::decode(source, name, &profile, options, |event| {
        unparsed += u64::from(event.is_unparsed());
        match event.markup() {
            _ if args.format == Some(Format::Json) => output::json(event),
            Some(markup) => output::line(markup),
            None => output::line(output::printable(&event.to_string())),
        }
    })?;
    if unparsed > 0 {
        output::warning(format_args!(
            "{unparsed} part(s) of {} make no sense for the {} panel",
            name.display(),
            profile.name
        ));
    }
    Ok(())
}
