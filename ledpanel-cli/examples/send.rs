//! Shows a text on the configured panel, or on the virtual one.
//!
//! ```sh
//! cargo run --example send -- "Dobrý den" [PORT]
//! ```

use ledpanel::SendOptions;
use ledpanel::config::Config;
use ledpanel::message::{Speed, Text};

fn main() -> ledpanel::Result<()> {
    let mut arguments = std::env::args().skip(1);
    let (text, port) = (arguments.next().unwrap_or("Hello from Rust".into()), arguments.next());

    let config = Config::find()?;
    let connection = config.connection(config.profile(None)?, port.as_deref())?;
    let mut options = SendOptions::default();
    options.layout.speed = Some(Speed::new(30.0)?);

    let sent = connection.open()?.send(&Text::literal(&text), &options)?;
    for warning in &sent.warnings {
        eprintln!("warning: {warning}");
    }
    println!("{} shows the text, which passes in {:.1?}", connection.port, sent.pass);
    Ok(())
}
