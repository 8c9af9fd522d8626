//! `ledpanel ports` and `ledpanel panels`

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

pub fn ports(args: &Args) -> Result<()> {
    let ports = ledpanel::transport::ports().map_err(ledpanel::Error::from)?;
    if args.format == Report::Json {
        return output::json(&ports);
    }
    if ports.is_empty() {
        output::note("no serial port found; check the cable, and that its adapter has a driver");
    }
    output::table(&ports.into_iter().map(|port| vec![port.name, port.description]).collect::<Vec<_>>())
}

pub fn panels(args: &Args, context: &Context) -> Result<()> {
    let profiles = context.config()?.profiles()?;
    if args.format == Report::Json {
        let object = |profile: &Profile| {
            json!({
                "name": profile.name,
                "base": profile.base,
                "protocol": profile.protocol_name(),
                "width": profile.width,
                "baud": (profile.protocol != Protocol::Modules).then_some(profile.baud),
                "description": profile.description,
            })
        };
        return output::json(&profiles.iter().map(object).collect::<Vec<_>>());
    }
    let row = |profile: Profile| {
        vec![
            profile.name.clone(),
            profile.protocol_name().into(),
            profile.width.to_string(),
            profile.description.into(),
        ]
    };
    let heading = ["NAME", "PROTOCOL", "WIDTH", "DESCRIPTION"].map(String::from).into();
    output::table(&[heading].into_iter().chain(profiles.into_iter().map(row)).collect::<Vec<_>>())
}
