//! Registers, ports and pins. As constants, each use of one compiles to an instruction or two.

/// An 8-bit hardware register.
#[derive(Clone, Copy)]
pub struct Register(u8);

impl Register {
    /// The register at this address in data space.
    pub const fn at(address: u8) -> Self {
        assert!(address >= 0x20, "lower addresses are the processor's own registers");
        Self(address)
    }

    /// Reads it.
    #[inline(always)]
    pub fn read(self) -> u8 {
        // SAFETY: the address is in I/O space, where no Rust object lives.
        unsafe { (self.0 as usize as *const u8).read_volatile() }
    }

    /// Writes it.
    #[inline(always)]
    pub fn write(self, value: u8) {
        // SAFETY: the address is in I/O space, where no Rust object lives.
        unsafe { (self.0 as usize as *mut u8).write_volatile(value) }
    }

    /// Sets some bits and keeps the rest.
    #[inline(always)]
    pub fn set_bits(self, mask: u8) {
        self.write(self.read() | mask);
    }

    /// Clears some bits and keeps the rest.
    #[inline(always)]
    pub fn clear_bits(self, mask: u8) {
        self.write(self.read() & !mask);
    }

    pub(crate) const fn address(self) -> u8 {
        self.0
    }
}

/// Eight pins.
#[derive(Clone, Copy)]
pub struct Port {
    /// The levels at the pins.
    pub input: Register,
    /// A 1 makes a pin an output.
    pub direction: Register,
    /// The level of an output, or the pull-up of an input.
    pub output: Register,
}

impl Port {
    pub(crate) const fn at(input: u8) -> Self {
        Self { input: Register::at(input), direction: Register::at(input + 1), output: Register::at(input + 2) }
    }

    /// One of its pins.
    pub const fn pin(self, bit: u8) -> Pin {
        Pin { port: self, mask: 1 << bit }
    }
}

/// One pin.
#[derive(Clone, Copy)]
pub struct Pin {
    port: Port,
    mask: u8,
}

impl Pin {
    /// The pin's bit in its port.
    pub const fn mask(self) -> u8 {
        self.mask
    }

    /// Drives the pin, at the level that was last set.
    #[inline(always)]
    pub fn make_output(self) {
        self.port.direction.set_bits(self.mask);
    }

    /// Lets go of the pin, and pulls it up weakly.
    #[inline(always)]
    pub fn make_pulled_up_input(self) {
        self.port.direction.clear_bits(self.mask);
        self.set_high();
    }

    /// Sets an output high.
    #[inline(always)]
    pub fn set_high(self) {
        self.port.output.set_bits(self.mask);
    }

    /// Sets an output low.
    #[inline(always)]
    pub fn set_low(self) {
        self.port.output.clear_bits(self.mask);
    }

    /// Whether the level at the pin is low.
    #[inline(always)]
    pub fn is_low(self) -> bool {
        self.port.input.read() & self.mask == 0
    }
}
