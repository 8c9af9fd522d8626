//! Any bytes, as a captured stream of any protocol and as piped lines.
#![no_main]

use ledpanel::capture::{DecodeOptions, decode};
use ledpanel::input::Lines;
use ledpanel::{Error, Profile};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [panel, switches, bytes @ ..] = data else { return };
    let profiles: Vec<_> = Profile::builtins().collect();
    let mut options = DecodeOptions::default();
    (options.wire, options.replies) = (switches & 1 != 0, switches & 2 != 0);
    let _ = decode(bytes, "fuzz".as_ref(), &profiles[usize::from(*panel) % profiles.len()], options, |event| {
        assert!(!event.to_string().contains(char::is_control), "an event must not steer the terminal");
        Ok::<_, Error>(())
    });
    assert!(Lines::new(bytes, None).all(|line| line.is_ok()));
});
