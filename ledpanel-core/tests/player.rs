//! The player, on stored texts, against pictures worked out from the panel's description.
#![cfg(feature = "alloc")]

use ledpanel_core::memory::Memory;
use ledpanel_core::player::{Motion, Player, Style};
use ledpanel_core::storage::{Record, Storage};
use ledpanel_core::text::{Code, Cursor, Stored};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Glyph 1 is an L and glyph 2 a dot at the top, each with its gap. Glyph 1 of charset 3 is a bar.
struct Bench {
    memory: Memory,
    player: Player<Cursor, Vec<u8>>,
}

impl Bench {
    fn new(width: usize, texts: &[&[u8]]) -> Self {
        let mut memory = Memory::blank(&[0; 1024]);
        memory.write(Record::Charset(0), 8, &[3, 0xE0, 0x20, 0x00]).unwrap();
        memory.write(Record::Charset(0), 16, &[2, 0x80, 0x00]).unwrap();
        memory.write(Record::Charset(3), 8, &[1, 0xFF]).unwrap();
        let style = Style { motion: Motion::default(), divider: 40 };
        let mut bench = Self { memory, player: Player::new(vec![0; width], Cursor::at(0), style) };
        texts.iter().zip(0..).for_each(|(text, slot)| bench.store(slot, text));
        bench
    }

    fn store(&mut self, slot: u8, text: &[u8]) {
        self.memory.replace_text(slot, &[&[text.len() as u8], text].concat()).unwrap();
    }

    fn after(&mut self, steps: usize) -> Vec<u8> {
        for _ in 0..steps {
            self.player.step(&mut Stored(&mut self.memory));
        }
        self.player.columns().collect()
    }

    fn top_rows_after(&mut self, steps: usize) -> Vec<String> {
        let columns = self.after(steps);
        (0..3).map(|row| columns.iter().map(|c| if c << row & 0x80 != 0 { '#' } else { '.' }).collect()).collect()
    }
}

#[test]
fn columns_enter_at_the_right_edge() {
    let mut bench = Bench::new(6, &[&[1, 2]]);
    assert_eq!(bench.top_rows_after(2), ["....#.", "....#.", "....##"]);
    assert_eq!(bench.top_rows_after(4), ["#..#.#", "#....#", "##...#"]);
}

#[test]
fn reverse_feeds_the_left_edge_and_mirror_makes_that_readable() {
    assert_eq!(Bench::new(6, &[&[0xFA, 1, 2]]).top_rows_after(5), [".#..#.", "....#.", "...##."]);
    assert_eq!(Bench::new(6, &[&[0xFA, 0xFB, 1, 2]]).top_rows_after(5), ["#.#...", "..#...", "..##.."]);
}

#[test]
fn a_page_rolls_in_and_out_in_sixteen_steps() {
    let mut down = Bench::new(4, &[&[0xF9, 1, 0xFC]]);
    assert_eq!(down.top_rows_after(6), ["##..", "....", "...."]);
    assert_eq!(down.top_rows_after(2), ["#...", "#...", "##.."]);
    assert_eq!(down.after(7), [0x01, 0, 0, 0]);
    assert_eq!(down.after(1), [0; 4]);
    assert_eq!(down.after(8), [0xE0, 0x20, 0, 0]);

    let mut up = Bench::new(4, &[&[0xF9, 0xFA, 1, 0xFC]]);
    assert_eq!(up.after(1), [0x01, 0, 0, 0]);
    assert_eq!(up.top_rows_after(8), ["#...", "##..", "...."]);
}

#[test]
fn a_wait_inside_a_page_holds_it_fully_in() {
    let mut bench = Bench::new(4, &[&[0xF9, 1, 0xF8, 0xFC]]);
    assert_eq!(bench.after(50), [0xE0, 0x20, 0, 0]);
    bench.player.press_button();
    assert_eq!(bench.after(1), [0x70, 0x10, 0, 0]);
}

#[test]
fn end_of_line_fills_up_and_after_a_reset_gives_a_whole_panel() {
    assert_eq!(Bench::new(6, &[&[2, 0xFC, 1]]).after(7), [0, 0, 0, 0, 0, 0xE0]);
    let mut bench = Bench::new(6, &[&[2, 0xFD, 0xFC, 1]]);
    assert_eq!(bench.after(8), [0; 6]);
    assert_eq!(bench.after(1), [0, 0, 0, 0, 0, 0xE0]);
}

#[test]
fn wait_stops_until_the_button() {
    let mut bench = Bench::new(4, &[&[2, 0xF8, 1]]);
    assert_eq!(bench.after(20), [0, 0, 0x80, 0]);
    bench.player.press_button();
    assert_eq!(bench.after(1), [0, 0x80, 0, 0xE0]);
}

#[test]
fn a_link_keeps_toggles_and_speed_but_ends_the_charset() {
    let mut bench = Bench::new(4, &[&[0xC2, 0xFB, 0xF3, 1, 0x81, 2], &[1]]);
    assert_eq!(bench.after(4), [0xFF, 0x00, 0x20, 0xE0]);
    assert_eq!(bench.player.divider(), 23);
    assert_eq!(bench.after(3), [0xE0, 0xE0, 0x20, 0x00], "text 1 starts over in the stored style");
    assert_eq!(bench.player.divider(), 40);
}

#[test]
fn a_step_takes_divider_ticks() {
    let mut bench = Bench::new(4, &[&[0xC0, 1]]);
    let steps: Vec<_> = (1..=55).filter(|_| bench.player.tick(&mut Stored(&mut bench.memory))).collect();
    assert_eq!(steps, [40, 47, 54]);
}

#[test]
fn a_wide_glyph_runs_on_and_stops_at_the_end_of_its_charset() {
    let mut bench = Bench::new(10, &[&[5], &[127, 2]]);
    bench.memory.write(Record::Charset(0), 40, &[10, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]).unwrap();
    bench.memory.write(Record::Charset(0), 1016, &[200, 1, 2, 3, 4, 5, 6, 7]).unwrap();
    assert_eq!(bench.after(10), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    bench.player.restart(Cursor::at(1));
    assert_eq!(bench.after(8), [0, 0, 1, 2, 3, 4, 5, 6, 7, 0x80]);
}

#[test]
fn texts_without_a_column_stay_dark() {
    let link_cycle: &[&[u8]] = &[&[0x81], &[0xE3, 0x80]];
    for texts in [&[], link_cycle, &[&[]], &[&[0xF9, 0x41]]] {
        assert_eq!(Bench::new(4, texts).after(40), [0; 4], "{texts:?}");
    }
}

#[test]
fn resume_shows_what_the_new_text_would_show_by_now() {
    for steps in [2, 7, 12] {
        let mut changed = Bench::new(6, &[&[1, 2]]);
        changed.after(steps);
        changed.store(0, &[2, 1]);
        changed.player.resume(&mut Stored(&mut changed.memory), Cursor::at(0));
        assert_eq!(changed.after(0), Bench::new(6, &[&[2, 1]]).after(steps), "after {steps}");
    }
}

#[test]
fn resume_shows_a_held_text_at_once() {
    let mut bench = Bench::new(4, &[&[1, 0xFC, 0xF8]]);
    bench.player.resume(&mut Stored(&mut bench.memory), Cursor::at(0));
    assert_eq!(bench.after(0), [0xE0, 0x20, 0, 0]);
}

#[test]
fn every_byte_is_a_code_that_converts_back() {
    assert!((0..=255).all(|byte| Code::from_byte(byte).to_byte() == byte));
    let codes = [0x85, 0xC3, 0xE3, 0xF2, 0xFE].map(Code::from_byte);
    assert_eq!(codes, [Code::Link(5), Code::Speed(3), Code::Unused(0xE3), Code::Charset(2), Code::Unused(0xFE)]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_content_hangs_or_panics(
        texts in prop::collection::vec(prop::collection::vec(any::<u8>(), 0..40), 4),
        charset in prop::collection::vec(any::<u8>(), 1024),
        width in 0..70usize,
    ) {
        let mut bench = Bench::new(width, &texts.iter().map(Vec::as_slice).collect::<Vec<_>>());
        bench.memory.write(Record::Charset(0), 0, &charset).unwrap();
        for _ in 0..8 {
            prop_assert_eq!(bench.after(25).len(), width);
            bench.player.press_button();
        }
    }
}
