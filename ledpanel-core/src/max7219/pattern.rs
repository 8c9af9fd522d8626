//! A picture from which a user can tell the wiring, order and number of the modules.

use super::MODULE_COLUMNS;

/// A bar along the top with a hook at its left end. It looks different in each of the eight wirings.
const HOOK: [u8; MODULE_COLUMNS] = [0xC0, 0x80, 0x80, 0x80, 0x80, 0x80, 0, 0];

const FIGURES: [[u8; 3]; 10] = [
    [0x1F, 0x11, 0x1F],
    [0x09, 0x1F, 0x01],
    [0x17, 0x15, 0x1D],
    [0x11, 0x15, 0x1F],
    [0x1C, 0x04, 0x1F],
    [0x1D, 0x15, 0x17],
    [0x1F, 0x15, 0x17],
    [0x10, 0x10, 0x1F],
    [0x1F, 0x15, 0x1F],
    [0x1D, 0x15, 0x1F],
];

/// The columns of the test pattern: each module has a hooked bar on top, and its number from the left below it.
///
/// [`Wiring::seen_on`](super::Wiring::seen_on) tells how a module of it looks if the wiring is set wrongly.
pub fn test_pattern(modules: u8) -> impl Iterator<Item = u8> {
    let figure = |value: u8| FIGURES.get(usize::from(value)).copied().unwrap_or_default();
    (1..=modules).flat_map(move |number| {
        let [a, b, c] = figure(number % 10);
        let [x, y, z] = figure(number / 10);
        let label = if number < 10 { [0, 0, a, b, c, 0, 0, 0] } else { [x, y, z, 0, a, b, c, 0] };
        HOOK.into_iter().zip(label).map(|(hook, label)| hook | label)
    })
}
