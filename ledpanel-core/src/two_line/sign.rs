//! The whole sign, as the PC sees it.

use super::COLUMNS;
use super::window::Window;
use super::wire::{self, Place, TEXTS, View};
use crate::modules::MAX_MODULES;
use crate::packet::{
    BRIGHTEST, Dialect, Glyphs, Heard, Line, MAX_LINE, Mode, Packet, Receiver, TextBuffer, TextScript, divider_for,
};

#[derive(Clone, Debug)]
struct Lane {
    control: u8,
    text: TextBuffer<MAX_LINE>,
    place: Place,
    columns: i16,
    held: bool,
    /// Whether the modules have yet to be sent the text. Its check cannot tell, since two texts may share one.
    unsent: bool,
}

/// Two lines that the packet protocol drives, each of which behaves as a [packet panel](crate::packet::Panel) does.
///
/// A plain text packet goes to the upper line, cut to [`MAX_LINE`]. Speed, mode, stop, clear and brightness are for
/// both. Each character is one glyph: [`Glyphs::join`] must not join any.
#[derive(Clone, Debug)]
pub struct Sign<G> {
    glyphs: G,
    width: i16,
    mode: Mode,
    speed: u8,
    brightness: u8,
    stopped: bool,
    /// Whether the host has sent a text or cleared the sign.
    addressed: bool,
    ticks: u16,
    lanes: [Lane; 2],
    receiver: Receiver,
}

impl<G: Glyphs + Copy> Sign<G> {
    /// A dark sign that speaks [`Dialect::EXTENDED`]. It has no columns until [`Sign::set_width`] is called.
    #[inline]
    pub fn new(glyphs: G) -> Self {
        let lane = |control| Lane {
            control,
            text: TextBuffer::new(),
            place: Place { text: wire::check(control, &[]), left: 0 },
            columns: 0,
            held: true,
            unsent: true,
        };
        Self {
            glyphs,
            width: 0,
            mode: Mode::Auto,
            speed: G::DEFAULT_SPEED,
            brightness: BRIGHTEST,
            stopped: false,
            addressed: false,
            ticks: 0,
            lanes: [lane(TEXTS[0]), lane(TEXTS[1])],
            receiver: Receiver::new(Dialect::EXTENDED),
        }
    }

    /// Uses this many columns, or as many as a full bus has, and starts both texts again.
    pub fn set_width(&mut self, width: usize) {
        self.width = width.min(usize::from(MAX_MODULES) * COLUMNS) as i16;
        self.start_both();
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width as usize
    }

    /// The picture of one line, from left to right.
    pub fn columns(&self, line: Line) -> impl Iterator<Item = u8> {
        Window::new(self.text(line), self.glyphs, self.lane(line).place.left.saturating_neg()).take(self.width())
    }

    /// The text of one line.
    pub fn text(&self, line: Line) -> &[u8] {
        self.lane(line).text.as_bytes()
    }

    /// 0 to [`BRIGHTEST`], which is where it starts.
    pub fn brightness(&self) -> u8 {
        self.brightness
    }

    /// How many ticks a picture stays, or `None` if it stays until the next packet.
    pub fn divider(&self) -> Option<u16> {
        let [upper, lower] = &self.lanes;
        if self.stopped || upper.held && lower.held { None } else { divider_for(self.speed) }
    }

    /// Whether this byte, if it comes next, is to be answered with [`READY`](crate::packet::READY).
    pub fn is_enquiry(&self, byte: u8) -> bool {
        self.receiver.is_enquiry(byte)
    }

    /// Takes one byte from the host, and says whether it completed a packet.
    pub fn receive(&mut self, byte: u8) -> bool {
        let Heard::Packet(packet) = self.receiver.receive(byte) else { return false };
        self.addressed |= matches!(packet, Packet::Text(_) | Packet::Line(..) | Packet::Clear);
        let [upper, lower] = &mut self.lanes;
        match packet {
            Packet::Text(text) | Packet::Line(Line::Upper, text) => {
                upper.replace(text);
                self.start(Line::Upper);
            }
            Packet::Line(Line::Lower, text) => {
                lower.replace(text);
                self.start(Line::Lower);
            }
            Packet::Clear => {
                upper.replace(&[]);
                lower.replace(&[]);
                self.start_both();
            }
            Packet::Mode(mode) if mode != self.mode => {
                self.mode = mode;
                self.start_both();
            }
            Packet::Mode(_) => {}
            Packet::Speed(speed) => (self.speed, self.stopped) = (speed, false),
            Packet::Stop => self.stopped = true,
            Packet::Brightness(level) => self.brightness = level,
        }
        true
    }

    /// Drops a half-received packet. Call it when the UART reports a lost or malformed byte.
    pub fn line_fault(&mut self) {
        self.receiver.reset();
    }

    /// Lets one millisecond pass, and says whether a step was taken.
    pub fn tick(&mut self) -> bool {
        let Some(divider) = self.divider() else { return false };
        self.ticks += 1;
        let due = self.ticks >= divider;
        if due {
            self.ticks = 0;
            self.step();
        }
        due
    }

    /// Moves the lines that scroll by one column now, and says whether one of them has just left the sign.
    pub fn step(&mut self) -> bool {
        let mut left_the_sign = false;
        if self.divider().is_some() {
            for lane in self.lanes.iter_mut().filter(|lane| !lane.held) {
                lane.place.left -= 1;
                if lane.place.left <= -lane.columns {
                    (lane.place.left, left_the_sign) = (self.width, true);
                }
            }
        }
        left_the_sign
    }

    /// What the modules should show, once the host has said so.
    pub(super) fn view(&self) -> Option<View> {
        let [upper, lower] = &self.lanes;
        self.addressed.then_some(View { lines: [upper.place, lower.place], brightness: self.brightness })
    }

    /// Passes on the control byte, check and characters of each text that is new, or of `all`. Says if there was any.
    pub(super) fn send_texts(&mut self, all: bool, mut send: impl FnMut(u8, u16, &[u8])) -> bool {
        let mut any = false;
        for lane in &mut self.lanes {
            if core::mem::take(&mut lane.unsent) || all {
                send(lane.control, lane.place.text, lane.text.as_bytes());
                any = true;
            }
        }
        any
    }

    fn lane(&self, line: Line) -> &Lane {
        let [upper, lower] = &self.lanes;
        if line == Line::Upper { upper } else { lower }
    }

    fn start_both(&mut self) {
        self.start(Line::Upper);
        self.start(Line::Lower);
    }

    fn start(&mut self, line: Line) {
        let [upper, lower] = &mut self.lanes;
        let (lane, other) = if line == Line::Upper { (upper, lower) } else { (lower, upper) };
        // A line that is scrolling keeps its beat while the other changes.
        if other.held {
            self.ticks = 0;
        }
        let text = lane.text.as_bytes();
        let mut script = TextScript::new(text, &mut self.glyphs, 0);
        lane.columns = script.columns() as i16;
        lane.held = text.is_empty() || self.mode.holds(script.fits(self.width as u16));
        lane.place.left = if lane.held || self.speed == 0 { 0 } else { self.width };
        self.stopped = false;
    }
}

impl Lane {
    fn replace(&mut self, text: &[u8]) {
        self.text.set(text);
        self.unsent = true;
        self.place.text = wire::check(self.control, self.text.as_bytes());
    }
}
