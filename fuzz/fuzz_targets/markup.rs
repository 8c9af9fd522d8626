//! Any text in any layout, for any panel. A stored text must play what its preview does.
#![no_main]

use ledpanel::message::{Align, Direction, Message, Mode, Text};
use ledpanel::thesis::{Backup, ThesisSign};
use ledpanel::{Profile, SendOptions, Sign};

fn frames(message: &Message) -> Vec<Vec<u8>> {
    let mut player = message.player();
    let step = |_| {
        player.press_button();
        player.step(&mut &*message);
        player.columns().collect()
    };
    (0..60).map(step).collect()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [panel, switches, width, gap, source @ ..] = data else { return };
    let source = String::from_utf8_lossy(source);
    // These two tags read files.
    if source.contains("font") || source.contains("image") {
        return;
    }
    let Ok(text) = Text::markup(&source) else { return };
    let mut options = SendOptions::default();
    let (layout, pick) = (&mut options.layout, usize::from(*switches));
    layout.mode = [Mode::Auto, Mode::Scroll, Mode::Static][pick % 3];
    layout.direction = [Direction::Left, Direction::Right, Direction::Up, Direction::Down].get(pick / 3 % 6).copied();
    layout.align = [Align::Left, Align::Center, Align::Right].get(pick / 18 % 6).copied();
    layout.gap = (*gap < 128).then_some((*gap).into());

    let Some(mut profile) = Profile::builtins().nth(usize::from(panel % 16)) else { return };
    profile.width = u16::from(*width).max(1);
    if !profile.protocol.stores_texts() {
        return drop(ledpanel::encode::encode(&text, &options, &profile));
    }
    let Ok(preview) = Message::compose(&text, &options.layout, &profile) else { return };
    let mut sign = ThesisSign::from_backup(&Backup::default(), &profile);
    // A preview cannot know other charsets and texts, which bytes may name too.
    if sign.send(&text, &options).is_ok() && !["charset", "link", "byte"].iter().any(|tag| source.contains(tag)) {
        assert_eq!(frames(&sign.message(None).unwrap()), frames(&preview));
    }
});
