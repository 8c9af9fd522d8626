//! Send text to LED dot-matrix signs. The `ledpanel` command is a thin layer over this library.
//!
//! ```
//! use ledpanel::message::Text;
//! use ledpanel::{Connection, Port, Profile, SendOptions};
//!
//! # let folder = tempfile::tempdir()?;
//! // For a real panel: Port::Device("/dev/ttyUSB0".into())
//! let port = Port::Virtual(folder.path().join("panel.toml"));
//! let mut sign = Connection::new(Profile::builtin("thesis")?, port).open()?;
//! let sent = sign.send(&Text::literal("Příliš žluťoučký kůň"), &SendOptions::default())?;
//! assert!(sent.warnings.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod capture;
pub mod config;
mod connection;
pub mod emulator;
pub mod encode;
mod error;
pub mod files;
pub mod firmware;
pub mod follow;
pub mod font;
pub mod input;
pub mod message;
mod modules;
mod monitor;
mod packet;
pub mod preview;
mod profile;
mod sign;
pub mod thesis;
pub mod transport;

pub use connection::{Connection, Port};
pub use error::{Error, ErrorKind, Result};
pub use monitor::{Event, Monitor};
pub use profile::{Profile, Protocol};
pub use sign::{Changes, Delivery, SendOptions, Sent, Sign, SignError};
