//! Constants that stay in program memory. Any other constant is copied to RAM at the start.

use core::arch::asm;

/// Defines a [`Table`] in program memory: `in_flash!(static FONT: [u8; 1024] = ...);`.
#[macro_export]
macro_rules! in_flash {
    ($visibility:vis static $name:ident: [u8; $length:expr] = $bytes:expr) => {
        #[unsafe(link_section = ".progmem.data")]
        $visibility static $name: $crate::flash::Table<{ $length }> = {
            let bytes = $bytes;
            // SAFETY: the attribute puts it into program memory.
            unsafe { $crate::flash::Table::new(bytes) }
        };
    };
}

/// Bytes in program memory.
#[repr(transparent)]
pub struct Table<const N: usize>([u8; N]);

impl<const N: usize> Table<N> {
    /// Use [`in_flash!`](crate::in_flash).
    ///
    /// # Safety
    ///
    /// The table must be a `static` in a `.progmem` section.
    pub const unsafe fn new(bytes: [u8; N]) -> Self {
        Self(bytes)
    }

    /// The byte at `index`, or zero beyond the end.
    #[inline(always)]
    pub fn get(&'static self, index: usize) -> u8 {
        if index >= N {
            return 0;
        }
        let byte;
        // SAFETY: reads one byte of the table from program memory.
        unsafe {
            asm!("lpm {}, Z", out(reg) byte, in("Z") self.0.as_ptr().add(index), options(pure, readonly, nostack, preserves_flags));
        }
        byte
    }
}

/// The first `N` bytes of a longer constant.
pub const fn leading<const N: usize>(bytes: &[u8]) -> [u8; N] {
    *bytes.first_chunk().expect("the constant is too short")
}

/// The number of this module, from 1. `ledpanel flash --module` finds the tag in the image and changes the byte after it.
pub fn module_number() -> u8 {
    in_flash!(static TAGGED: [u8; 9] = *b"module #\x01");
    TAGGED.get(8)
}
