//! The player on a memory that holds anything.
#![no_main]

use ledpanel_core::player::Player;
use ledpanel_core::settings::Settings;
use ledpanel_core::storage::{Content, Fault, Record};
use ledpanel_core::text::{Cursor, Stored};

/// Every record is a different stretch of the same bytes.
struct Noise<'a>(&'a [u8]);

impl Content for Noise<'_> {
    fn read(&mut self, record: Record, offset: u16, bytes: &mut [u8]) -> Result<(), Fault> {
        assert!(usize::from(offset) + bytes.len() <= record.size(), "read outside {record:?}");
        let start = match record {
            Record::Text(slot) => usize::from(slot) * 16,
            Record::Charset(number) => 7 + usize::from(number) * 128,
            _ => 0,
        };
        bytes.iter_mut().zip(start + usize::from(offset)..).for_each(|(byte, at)| *byte = self.0[at % self.0.len()]);
        Ok(())
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[shown, flags, divider, width, ..] = data else { return };
    let (settings, mut memory) = (Settings::from_bytes([shown, flags, divider]), Noise(data));
    let mut player = Player::new(vec![0; width.into()], Cursor::at(settings.shown), settings.style());
    for _ in 0..100 {
        player.step(&mut Stored(&mut memory));
        player.press_button();
    }
    assert_eq!(player.columns().count(), width.into());
});
