//! `ledpanel info`

use anyhow::Result;
use ledpanel::{Profile, Protocol};
use serde_json::json;

use crate::context::Context;
use crate::output::{self, Report};

#[derive(Debug, clap::Args)]
pub struct Args {
    #[arg(long, value_enum, default_value_t)]
    format: Report,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let connection = context.connection()?;
    let profile = &connection.profile;
    let mut fields = vec![
        ("panel", json!(profile.name)),
        ("port", json!(connection.port.to_string())),
        ("protocol", json!(profile.protocol_name())),
    ];
    let identity = if profile.protocol.stores_texts() { connection.open_thesis("`info`")?.identity()? } else { None };
    if let Some(identity) = identity {
        let board = Profile::builtins().find(|profile| profile.protocol == Protocol::Extended(identity.board));
        let records = identity.capacity.glyph_records;
        fields.extend([
            ("board", json!(board.map_or_else(|| format!("number {}", identity.board.0), |profile| profile.name))),
            ("firmware", json!(identity.firmware.map(|part| part.to_string()).join("."))),
            ("extension", json!(identity.protocol)),
            ("width", json!(identity.width)),
            ("height", json!(identity.height)),
            ("texts", json!(identity.capacity.texts)),
            ("charsets", json!(records.iter().filter(|&&records| records > 0).count())),
            ("glyph_records", json!(records.map(u32::from).iter().sum::<u32>())),
            ("line_faults", json!(identity.line_faults)),
        ]);
    } else {
        output::note("this kind of panel cannot describe itself, so this is what the profile says");
        fields.push(("width", json!(profile.width)));
    }
    output::fields(&fields, args.format)
}
