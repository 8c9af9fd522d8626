//! Both ends of the 8 x 8 I2C modules. A frame is one write of exactly eight columns, from left to right.
//!
//! ```text
//! START | address + W | column 0 | ... | column 7 | STOP
//! ```
//!
//! A controller keeps one [`Module`] for each, in the order in which they hang, and updates each in turn:
//!
//! ```
//! use ledpanel_core::modules::{Address, Module, Rotation, frame_at};
//!
//! let mut modules = [1, 2].map(|number| Module::new(Address::of_module(number).unwrap(), Rotation::None));
//! let mut written = Vec::new();
//! for picture in [|_| 0x00, |x| if x == 9 { 0xFF } else { 0x00 }] {
//!     for (position, module) in modules.iter_mut().enumerate() {
//!         module.update(frame_at(position, picture), |address, _| Ok::<_, ()>(written.push(address.seven_bit())))?;
//!     }
//! }
//! assert_eq!(written, [0x08, 0x10, 0x10]);
//! # Ok::<(), ()>(())
//! ```

/// The columns of one module.
pub const COLUMNS: usize = 8;
/// The number of addresses that I2C leaves to devices.
pub const MAX_MODULES: u8 = 112;

/// One module's picture.
pub type Frame = [u8; COLUMNS];

/// An I2C address that a device may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Address(u8);

impl Address {
    /// How many multiples of 8 are addresses.
    const ROUND: u8 = 14;

    /// From the form that Linux uses: 0x08 to 0x77.
    pub const fn from_seven_bit(address: u8) -> Option<Self> {
        if matches!(address, 0x08..=0x77) { Some(Self(address)) } else { None }
    }

    /// From the first byte of a write, as the kit's description gives it: even, and 0x10 to 0xEE.
    pub const fn from_eight_bit(address: u8) -> Option<Self> {
        if address & 1 == 0 { Self::from_seven_bit(address >> 1) } else { None }
    }

    /// The default address of module 1 to [`MAX_MODULES`].
    ///
    /// The kit's series 0x08, 0x10 ... runs out at module 14. Ours goes on with 0x09, 0x11 ..., then 0x0A, 0x12 ...
    pub const fn of_module(number: u8) -> Option<Self> {
        match number {
            1..=MAX_MODULES => Some(Self(((number - 1) % Self::ROUND + 1) * 8 + (number - 1) / Self::ROUND)),
            _ => None,
        }
    }

    /// The module whose default address this is.
    pub const fn module(self) -> u8 {
        self.0 % 8 * Self::ROUND + self.0 / 8
    }

    /// The form that Linux uses.
    pub const fn seven_bit(self) -> u8 {
        self.0
    }

    /// The first byte of a write.
    pub const fn eight_bit(self) -> u8 {
        self.0 << 1
    }
}

/// How far a frame is turned clockwise before it is sent, to make up for the way that a module is mounted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rotation {
    /// Not at all.
    #[default]
    None,
    /// 90 degrees.
    Quarter,
    /// 180 degrees.
    Half,
    /// 270 degrees.
    ThreeQuarters,
}

impl Rotation {
    /// From 0, 90, 180 or 270.
    pub const fn from_degrees(degrees: u16) -> Option<Self> {
        Some(match degrees {
            0 => Self::None,
            90 => Self::Quarter,
            180 => Self::Half,
            270 => Self::ThreeQuarters,
            _ => return None,
        })
    }

    /// The turned frame.
    pub fn apply(self, frame: Frame) -> Frame {
        (0..self as u8).fold(frame, |frame, _| turn_clockwise(frame))
    }

    /// The frame that [`Rotation::apply`] turns into this one.
    pub fn undo(self, frame: Frame) -> Frame {
        (0..(4 - self as u8) % 4).fold(frame, |frame, _| turn_clockwise(frame))
    }
}

/// The left column becomes the top row, with its bottom LED on the left.
fn turn_clockwise(frame: Frame) -> Frame {
    let mut turned = [0; COLUMNS];
    for mut column in frame {
        for target in &mut turned {
            *target = *target << 1 | column & 1;
            column >>= 1;
        }
    }
    turned
}

/// The part of a picture that belongs to the module at `position`, counted from 0 at the left.
pub fn frame_at(position: usize, mut column: impl FnMut(usize) -> u8) -> Frame {
    core::array::from_fn(|x| column(position * COLUMNS + x))
}

/// A module's number over a line that marks its lower edge. From 100 on, a line above stands for the hundred.
pub fn number_frame(number: u8) -> Frame {
    // Three columns of five rows, the top row in the highest bit.
    let digit = |value: u8| -> [u8; 3] {
        let columns: u16 = match value {
            0 => 0b11111_10001_11111,
            1 => 0b01001_11111_00001,
            2 => 0b10111_10101_11101,
            3 => 0b10101_10101_11111,
            4 => 0b11100_00100_11111,
            5 => 0b11101_10101_10111,
            6 => 0b11111_10101_10111,
            7 => 0b10000_10000_11111,
            8 => 0b11111_10101_11111,
            _ => 0b11101_10101_11111,
        };
        [columns >> 10, columns >> 5, columns].map(|column| (column as u8 & 0x1F) << 2)
    };
    let ([a, b, c], [d, e, f]) = (digit(number / 10 % 10), digit(number % 10));
    let frame = if number < 10 { [0, 0, d, e, f, 0, 0, 0] } else { [a, b, c, 0, d, e, f, 0] };
    frame.map(|column| column | if number < 100 { 0x01 } else { 0x81 })
}

/// The controller's end of one module. It remembers what the module shows, and writes only changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Module {
    address: Address,
    rotation: Rotation,
    shown: Option<Frame>,
}

impl Module {
    /// A module whose picture is not known yet.
    pub const fn new(address: Address, rotation: Rotation) -> Self {
        Self { address, rotation, shown: None }
    }

    /// Where it answers.
    pub const fn address(&self) -> Address {
        self.address
    }

    /// How its frames are turned.
    pub const fn rotation(&self) -> Rotation {
        self.rotation
    }

    /// Makes the next update write, as for a module that may have lost power.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    /// Passes the turned frame to `write` unless the module shows it already, and says whether it wrote.
    ///
    /// After a failed write the next update tries again.
    pub fn update<E>(&mut self, frame: Frame, write: impl FnOnce(Address, &Frame) -> Result<(), E>) -> Result<bool, E> {
        if self.shown == Some(frame) {
            return Ok(false);
        }
        self.forget();
        write(self.address, &self.rotation.apply(frame))?;
        self.shown = Some(frame);
        Ok(true)
    }
}

/// The module's end. A frame comes out whole or not at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Receiver {
    frame: Frame,
    /// The bytes of the open write so far; `None` outside a write, and in one that is too long.
    filled: Option<u8>,
}

impl Receiver {
    /// A receiver outside any write.
    pub const fn new() -> Self {
        Self { frame: [0; COLUMNS], filled: None }
    }

    /// The module was addressed for a write.
    pub fn start(&mut self) {
        self.filled = Some(0);
    }

    /// Takes one data byte.
    pub fn receive(&mut self, byte: u8) {
        self.filled = self.filled.and_then(|filled| {
            *self.frame.get_mut(usize::from(filled))? = byte;
            Some(filled + 1)
        });
    }

    /// Drops the open write, as after a bus error.
    pub fn abort(&mut self) {
        self.filled = None;
    }

    /// A stop or repeated start ended the write. Returns the frame if it had exactly eight bytes.
    pub fn stop(&mut self) -> Option<Frame> {
        (self.filled.take() == Some(COLUMNS as u8)).then_some(self.frame)
    }
}
