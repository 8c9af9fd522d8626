//! The panel's end of the wire. Plain bytes come from the panel's description, and CRCs from zlib.
#![cfg(feature = "alloc")]

use ledpanel_core::memory::Memory;
use ledpanel_core::storage::Record;
use ledpanel_core::thesis::Panel;
use ledpanel_core::thesis::command::{Command, Exchange, Heard, Progress, Receiver, Register};
use ledpanel_core::thesis::extension::{Area, Board, OPENING_SEQUENCE, Request};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type TestPanel = Panel<Memory, [u8; 64]>;

fn booted(board: Option<Board>) -> TestPanel {
    let font = std::array::from_fn(|offset| if offset % 8 == 0 { 2 } else { 0x55 });
    let mut panel = Panel::new(Memory::blank(&font), [0; 64], board);
    panel.boot();
    wait(&mut panel, 10);
    panel
}

fn wait(panel: &mut TestPanel, milliseconds: u32) {
    (0..milliseconds).for_each(|_| _ = panel.tick());
}

fn talk(panel: &mut TestPanel, bytes: &[u8]) -> Vec<u8> {
    let mut replies = Vec::new();
    bytes.iter().for_each(|&byte| panel.receive(byte, &mut |reply| replies.push(reply)));
    replies
}

fn framed(request: Request<'_>, sequence: u8) -> Vec<u8> {
    let mut bytes = Vec::new();
    request.emit(sequence, &mut |byte| bytes.push(byte));
    bytes
}

#[test]
fn registers_take_their_range_and_refuse_the_rest() {
    let mut panel = booted(None);
    for (command, largest) in [(1, 79), (2, 255), (3, 255), (4, 255), (5, 127), (6, 79), (7, 7)] {
        assert_eq!(talk(&mut panel, &[command, largest, 128 + command]), [1, 0, largest]);
        if largest < 255 {
            assert_eq!(talk(&mut panel, &[command, largest + 1, 128 + command]), [1, 255, largest]);
        }
    }
}

#[test]
fn a_text_is_written_read_and_erased() {
    let mut panel = booted(None);
    assert_eq!(talk(&mut panel, &[6, 5, 4, 0, 8, 2, 8, b'H', 8, b'i', 132]), [1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 3]);
    assert_eq!(talk(&mut panel, &[4, 1, 136]), [1, 0, b'H']);
    assert_eq!(talk(&mut panel, &[10]), [0]);
    let record = talk(&mut panel, &[138]);
    assert_eq!((record.len(), &record[..4]), (256, &[0, b'H', b'i', 0xFF][..]));
}

#[test]
fn a_charset_is_written_read_erased_and_installed() {
    let mut panel = booted(None);
    assert_eq!(talk(&mut panel, &[7, 2, 5, 65, 4, 0, 9, 1, 9, 0x7E, 4, 1, 137]).last(), Some(&0x7E));
    assert_eq!(talk(&mut panel, &[139])[520..523], [1, 0x7E, 0xFF]);
    assert_eq!(talk(&mut panel, &[5, 127, 4, 8, 9, 1]), [1, 0, 1, 0, 1, 255], "byte 1024 does not exist");
    assert_eq!(talk(&mut panel, &[11]), [0]);
    assert_eq!(talk(&mut panel, &[139])[520..523], [0, 0x7E, 0xFF]);
    assert_eq!(talk(&mut panel, &[13]), [0]);
    assert_eq!(talk(&mut panel, &[139])[520..523], [2, 0x55, 0x55]);
}

#[test]
fn clear_goes_on_and_restart_starts_again() {
    let mut panel = booted(None);
    talk(&mut panel, &[9, 3, 9, 0xA1, 9, 0xA2, 9, 0xA3, 4, 0, 8, 1, 8, 0, 3, 10, 1, 0]);
    let edge_after = |panel: &mut TestPanel, command| {
        assert_eq!(talk(panel, &[command]), [0]);
        wait(panel, 10);
        [panel.player().column(62), panel.player().column(63)]
    };
    assert_eq!(edge_after(&mut panel, 12), [0, 0xA1]);
    assert_eq!(edge_after(&mut panel, 14), [0, 0xA2]);
    assert_eq!(edge_after(&mut panel, 12), [0, 0xA1]);
}

#[test]
fn only_our_boards_give_up_on_an_operand() {
    for (board, reply) in [(None, 255), (Some(Board::MAX7219), 0)] {
        let mut panel = booted(board);
        talk(&mut panel, &[6]);
        wait(&mut panel, 2000);
        assert_eq!(talk(&mut panel, &[134]), [reply]);
    }
}

#[test]
fn the_host_end_follows_the_replies() {
    let mut exchange = Exchange::new(Command::Set(Register::Shown, 7));
    assert_eq!(
        [1, 0, 0].map(|byte| exchange.receive(byte)),
        [Progress::Send(7), Progress::Done, Progress::OutOfStep(0)]
    );
    assert_eq!(Exchange::new(Command::Set(Register::Shown, 7)).receive(0), Progress::OutOfStep(0));
    assert_eq!(Exchange::new(Command::Get(Register::Divider)).receive(9), Progress::LastData(9));
}

#[test]
fn frames_have_the_documented_bytes() {
    let request = framed(Request::Read { area: Area::Stored(Record::Charset(1)), offset: 0x0208, length: 2 }, 7);
    assert_eq!(request, [0xF0, 0xEF, b'R', 7, 4, 0x61, 0x08, 0x02, 2, 0xE8, 0x73, 0x12, 0x90]);
    assert_eq!(
        talk(&mut booted(Some(Board::MAX7219)), &request),
        [0xF0, 0xEF, b'k', 7, 2, 0xFF, 0xFF, 0x69, 0x4F, 0xB5, 0x08]
    );
}

#[test]
fn the_opening_frame_means_nothing_to_an_original_or_a_bootloader() {
    const STK500_END_OF_COMMAND: u8 = 0x20;
    for byte in framed(Request::Identify, OPENING_SEQUENCE) {
        assert_eq!(Receiver::new().receive(byte), Heard::Unknown(byte));
        assert_ne!(byte, STK500_END_OF_COMMAND);
    }
}

#[test]
fn a_damaged_frame_is_never_run_as_plain_commands() {
    let erasers = [10, 11, 13, 8, 1, 9, 2, 3, 4];
    let frame = framed(Request::Write { area: Area::Stage, offset: 0, data: &erasers }, 11);
    for position in 0..frame.len() {
        let lost = [&frame[..position], &frame[position + 1..]].concat();
        let doubled = [&frame[..=position], &frame[position..]].concat();
        let flipped =
            (0..8).map(|bit| [&frame[..position], &[frame[position] ^ 1 << bit], &frame[position + 1..]].concat());
        for damaged in flipped.chain([lost, doubled]) {
            let mut panel = booted(Some(Board::MAX7219));
            talk(&mut panel, &damaged);
            assert_eq!(panel.storage().writes(), 0, "{damaged:02X?}");
            wait(&mut panel, 1000);
            assert_eq!(talk(&mut panel, &[134]), [0], "plain commands work again after silence");
        }
    }
}

#[test]
fn the_rest_of_a_frame_is_ignored_after_a_reset() {
    let mut panel = booted(Some(Board::MAX7219));
    panel.boot();
    for byte in [10, 11, 13].repeat(30) {
        assert_eq!(talk(&mut panel, &[byte]), []);
        wait(&mut panel, 1);
    }
}

#[test]
fn a_blank_board_greets_and_a_blank_original_stays_dark() {
    for (board, lit) in [(Some(Board::MAX7219), true), (None, false)] {
        let mut panel = booted(board);
        wait(&mut panel, 500);
        assert_eq!(panel.player().columns().any(|column| column != 0), lit);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_board_answers_again_after_any_noise(noise in prop::collection::vec(any::<u8>(), 0..300)) {
        let mut panel = booted(Some(Board::THESIS_AVR));
        talk(&mut panel, &noise);
        wait(&mut panel, 1000);
        prop_assert_eq!(talk(&mut panel, &[4, 77, 132]), [1, 0, 77]);
    }
}
