//! Any bytes on the line of a packet, digit or two-line panel, and on the bus of a two-line module.
#![no_main]

use ledpanel_core::packet::{Dialect, Line, Panel};
use ledpanel_core::segment::Digits;
use ledpanel_core::two_line::{Module, Sign};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [end, width, bytes @ ..] = data else { return };
    let font: [u8; 1024] = std::array::from_fn(|at| if at % 8 == 0 { (at / 8 % 9) as u8 } else { at as u8 });
    let dialect = Dialect { end: *end, extended: width & 1 != 0 };
    let mut matrix = Panel::new(vec![0; usize::from(*width)], &font, dialect);
    let mut digits = Panel::new([0; 4], Digits, dialect);
    let (mut two_lines, mut module) = (Sign::new(&font), Module::new(*end));
    two_lines.set_width(usize::from(*width) * 8);
    for &byte in bytes {
        matrix.receive(byte);
        matrix.step();
        digits.receive(byte);
        digits.step();
        two_lines.receive(byte);
        two_lines.step();
        if byte != *width {
            module.receive(byte);
        } else {
            module.stop();
            module.columns(Line::Upper, &font);
            module.start();
        }
    }
    assert_eq!(two_lines.columns(Line::Lower).count(), two_lines.width());
});
