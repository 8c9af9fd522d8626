//! Decodes what passes between the clients and the panel.

use std::path::Path;

use super::modules::{Lines, writes_in};
use crate::capture::{DecodeOptions, Decoder, Event, Form, Sender, decode};
use crate::{Error, Profile, Protocol};

pub(super) struct Tracer {
    profile: Profile,
    decoder: Decoder,
    lines: Lines,
}

impl Tracer {
    pub(super) fn new(profile: &Profile) -> Self {
        Self { profile: profile.clone(), decoder: Decoder::wire(profile), lines: Lines::default() }
    }

    /// The events that one byte from the host and the reply to it complete.
    pub(super) fn follow(&mut self, byte: u8, reply: &[u8]) -> Vec<Event> {
        if self.profile.protocol == Protocol::Modules {
            return self.lines.receive(byte).map(|line| self.follow_line(&line)).unwrap_or_default();
        }
        let mut events = self.decoder.feed(Some(Sender::Host), &[byte]);
        events.extend(self.decoder.feed(Some(Sender::Panel), reply));
        events
    }

    /// The writes as they would be on the bus, so that offsets match the sender's trace; then what is no write.
    fn follow_line(&mut self, line: &[u8]) -> Vec<Event> {
        let bus =
            writes_in(line).into_iter().flat_map(|(address, frame)| [address.eight_bit()].into_iter().chain(frame));
        let mut events = self.decoder.feed(Some(Sender::Host), &bus.collect::<Vec<_>>());
        if line.contains(&b'@') {
            let options = DecodeOptions { form: Some(Form::Hex), ..DecodeOptions::default() };
            // A line that is not even text has no events, just as it has no effect.
            let _ = decode(line, Path::new("-"), &self.profile, options, |event| {
                events.extend(event.is_unparsed().then(|| event.clone()));
                Ok::<_, Error>(())
            });
        }
        events
    }

    /// What is still open when the line has fallen silent.
    pub(super) fn finish(&mut self) -> Vec<Event> {
        self.decoder.finish()
    }
}
