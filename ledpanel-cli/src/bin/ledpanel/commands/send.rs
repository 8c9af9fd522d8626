//! `ledpanel send`

use anyhow::Result;
use ledpanel::{SendOptions, Sent};
use serde_json::json;

use crate::context::Context;
use crate::output::{self, Report};
use crate::text_args::TextArgs;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    text: TextArgs,
    /// The slot to store the text in [default: 0]
    #[arg(long, value_name = "N", value_parser = super::stored::slot())]
    slot: Option<u8>,
    /// How to report what was done
    #[arg(long, value_enum, default_value_t)]
    format: Report,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let mut options = SendOptions::default();
    (options.layout, options.slot) = (args.text.layout()?, args.slot);
    let text = args.text.read()?;
    let mut connection = context.connection()?;
    args.text.resize(&mut connection.profile);
    report(&connection.open()?.send(&text, &options)?, args.format)
}

fn report(sent: &Sent, format: Report) -> Result<()> {
    sent.warnings.iter().for_each(output::warning);
    if format == Report::Json {
        let warnings: Vec<_> = sent.warnings.iter().map(ToString::to_string).collect();
        return output::json(&json!({
            "slots": sent.slots,
            "uploaded_glyphs": sent.uploaded_glyphs,
            "wrote_eeprom": sent.wrote_eeprom,
            "warnings": warnings,
        }));
    }
    if let Some((slot, pieces)) = sent.slots.split_first() {
        let chain = if pieces.is_empty() { String::new() } else { format!(", chained through {pieces:?}") };
        let glyphs = if sent.uploaded_glyphs == 0 {
            String::new()
        } else {
            format!(", with {} new glyph(s)", sent.uploaded_glyphs)
        };
        output::note(format_args!("on show from slot {slot}{chain}{glyphs}"));
    }
    Ok(())
}
