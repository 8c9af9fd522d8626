//! The 8 x 8 I2C modules, for which the host renders and scrolls.

mod bus;
mod scroll;
pub(crate) mod transfer;

use std::convert::Infallible;
use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use bus::{Bus, BusFault};
use ledpanel_core::modules::{Module, frame_at, number_frame};
pub(crate) use scroll::Scroll;

use crate::capture::BusTrace;
use crate::message::{Text, Warning};
use crate::transport::{PortError, Turn};
use crate::{Changes, Connection, Delivery, Event, Profile, Result, SendOptions, Sent, Sign, SignError};

/// A write to a silent module can block the bus, so it is not tried with every picture.
const RETRY: Duration = Duration::from_secs(1);

/// An open bus of modules. Other processes wait until it is dropped, since two cannot scroll at once.
pub(crate) struct ModulesSign {
    connection: Connection,
    bus: Box<dyn Bus>,
    /// Each module, and when to try it again if it is silent.
    modules: Vec<(Module, Option<Instant>)>,
    /// The text, and when its present picture was due.
    scroll: Option<(Scroll, Instant)>,
    trace: Option<BusTrace>,
    _turn: Option<Turn>,
}

impl ModulesSign {
    pub(crate) fn open(connection: &Connection) -> Result<Self> {
        let port = connection.port.to_string();
        let first = connection.profile.modules().first().map(Module::address);
        let first = first.ok_or_else(|| SignError::NoModules { port: port.clone() })?;
        let bus = if bus::is_emulator(&port) {
            bus::open_emulator(&port, &connection.monitor)?
        } else {
            bus::open(&port, first)?
        };
        Ok(Self { _turn: Some(Turn::at_device(&port, &connection.monitor)?), ..Self::new(connection, bus) })
    }

    fn new(connection: &Connection, bus: Box<dyn Bus>) -> Self {
        let modules = connection.profile.modules().into_iter().map(|module| (module, None)).collect();
        let trace = connection.trace.clone().map(|trace| BusTrace::new(trace, &connection.profile));
        Self { connection: connection.clone(), bus, modules, scroll: None, trace, _turn: None }
    }

    /// Shows the picture that is due at `now`. Each is due a fixed time after the one before it was due, so a late one
    /// delays no other, and those that are over already are never written.
    fn advance_to(&mut self, now: Instant) -> Result<Option<Instant>> {
        let Some((mut scroll, mut since)) = self.scroll.take() else { return Ok(None) };
        while let Some(due) = scroll.stays().map(|stay| since + stay).filter(|&due| due <= now) {
            scroll.step();
            since = due;
        }
        let (shown, next) = (self.show(now, |x| scroll.column(x)), scroll.stays().map(|stay| since + stay));
        self.scroll = Some((scroll, since));
        shown.map(|()| next)
    }

    fn show(&mut self, now: Instant, column: impl Fn(usize) -> u8) -> Result<()> {
        let Connection { monitor, port, .. } = &self.connection;
        let mut fell_silent = Vec::new();
        for (position, (module, retry)) in self.modules.iter_mut().enumerate() {
            if retry.is_some_and(|retry| now < retry) {
                continue;
            }
            let (number, address) = (position + 1, module.address().seven_bit());
            let written = module.update(frame_at(position, &column), |address, frame| {
                let outcome = self.bus.write(address, frame);
                let fault = outcome.as_ref().err().map(|(BusFault::Module(cause) | BusFault::Bus(cause))| cause);
                self.trace.iter_mut().for_each(|trace| trace.write(address, frame, fault));
                outcome
            });
            match written {
                Ok(_) if retry.take().is_some() => monitor.report(Event::ModuleBack { number }),
                Ok(_) => {}
                Err(BusFault::Bus(cause)) => return Err(PortError::Lost { port: port.to_string(), cause }.into()),
                Err(BusFault::Module(_)) if retry.replace(now + RETRY).is_some() => {}
                Err(BusFault::Module(_)) => fell_silent.push(Event::ModuleSilent { number, address }),
            }
        }
        if self.modules.iter().all(|(_, retry)| retry.is_some()) {
            return Err(SignError::NoModules { port: port.to_string() }.into());
        }
        fell_silent.into_iter().for_each(|event| monitor.report(event));
        Ok(())
    }

    /// Shows on each module its place from the left.
    pub(crate) fn show_numbers(&mut self) -> Result<()> {
        let picture: Vec<u8> = (1..=self.modules.len() as u8).flat_map(number_frame).collect();
        self.show_still(|x| picture[x])
    }

    /// Ends any text, and offers the picture to every module, silent or not.
    fn show_still(&mut self, column: impl Fn(usize) -> u8) -> Result<()> {
        self.scroll = None;
        self.show(Instant::now() + RETRY, column)
    }
}

impl Sign for ModulesSign {
    fn send(&mut self, text: &Text, options: &SendOptions) -> Result<Sent> {
        let mut scroll = Scroll::new(text, options, &self.connection.profile)?;
        let message = scroll.message();
        let pass = if message.holds() { Duration::ZERO } else { message.pass() };
        let sent = Sent { warnings: message.warnings().into(), pass, ..Sent::default() };
        let now = Instant::now();
        if let Some((before, _)) = self.scroll.take().filter(|_| options.delivery == Delivery::Update) {
            scroll.take_over(before);
        }
        self.scroll = Some((scroll, now));
        self.advance_to(now).map(|_| sent)
    }

    fn advance(&mut self) -> Result<Option<Instant>> {
        self.advance_to(Instant::now())
    }

    fn set(&mut self, changes: &Changes) -> Result<Vec<Warning>> {
        let flag = changes.flags().next().unwrap_or_default();
        Err(self.connection.profile.unsupported(format!("`set {flag}` (the modules keep no settings)")))
    }

    fn stop(&mut self) -> Result<()> {
        Err(self.connection.profile.unsupported("`stop` (the scrolling ends with the `send` that does it)"))
    }

    fn clear(&mut self) -> Result<()> {
        self.show_still(|_| 0)
    }
}

/// The writes of one pass, each as its 8-bit address and its columns.
pub(crate) fn encode(text: &Text, options: &SendOptions, profile: &Profile) -> Result<(Vec<u8>, Vec<Warning>)> {
    let mut scroll = Scroll::new(text, &SendOptions { loops: Some(NonZeroU32::MIN), ..options.clone() }, profile)?;
    let (mut modules, mut bytes) = (profile.modules(), Vec::new());
    loop {
        for (position, module) in modules.iter_mut().enumerate() {
            let Ok(_) = module.update(frame_at(position, |x| scroll.column(x)), |address, frame| {
                bytes.push(address.eight_bit());
                bytes.extend(frame);
                Ok::<_, Infallible>(())
            });
        }
        if scroll.stays().is_none() {
            return Ok((bytes, scroll.message().warnings().into()));
        }
        scroll.step();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::{Sender, channel};

    use ledpanel_core::modules::{Address, Frame};

    use super::*;
    use crate::Port;

    impl Bus for Sender<(u8, Frame)> {
        fn write(&mut self, address: Address, frame: &Frame) -> Result<(), BusFault> {
            self.send((address.seven_bit(), *frame)).unwrap();
            Ok(())
        }
    }

    #[test]
    fn late_pictures_are_skipped_and_delay_no_other() {
        let (bus, writes) = channel();
        let connection = Connection::new(Profile::builtin("modules").unwrap(), Port::Device("bus".into()));
        let mut sign = ModulesSign::new(&connection, Box::new(bus));
        sign.send(&Text::literal("A text that is too long to be held"), &SendOptions::default()).unwrap();
        let start = sign.scroll.as_ref().unwrap().1;
        let at = |milliseconds| start + Duration::from_millis(milliseconds);
        for (now, next) in [(39, 40), (47, 80), (80, 120), (3_600_013, 3_600_040)] {
            writes.try_iter().for_each(drop);
            assert_eq!(sign.advance_to(at(now)).unwrap(), Some(at(next)));
            assert!(writes.try_iter().count() <= 6);
        }
    }
}
