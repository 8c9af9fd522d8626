//! The multiplexed boards and the signs made of modules. With `--nocapture` the tests print what they measure.

mod controller;
mod digits;
mod flashing;
mod module_8x8;
mod packet;
mod step_rate;
mod two_line;

use std::collections::BTreeMap;
use std::time::Duration;

use ledpanel::firmware::Image;
use ledpanel::message::Text;
use ledpanel::preview::Preview;
use ledpanel::{Profile, SendOptions};
use ledpanel_firmware_tests::chip::Chip;
use ledpanel_firmware_tests::displays::multiplex::{Multiplex, Timing};
use ledpanel_firmware_tests::displays::{Film, art};
use ledpanel_firmware_tests::kind::Kind;
use ledpanel_firmware_tests::modular::ModularSign;
use ledpanel_firmware_tests::{Handle, Machine, images, ms};

fn profile_of(panel: &str, width: u16) -> Profile {
    let mut profile = Profile::builtin(panel).unwrap();
    profile.width = width;
    profile
}

/// An Arduino with a packet board's shipped image, set to a width if one is given.
fn arduino(board: &str, width: Option<u8>) -> Chip {
    let image = width.map_or_else(
        || images::shipped(board),
        |width| Image::new(&profile_of(board, width.into()), None).unwrap().bytes().into(),
    );
    let chip = Chip::new(Kind::Atmega328p, 16_000_000, &image);
    chip.serial().set_baud(9600);
    chip
}

/// Puts bytes on the serial line, and waits until they have had their effect.
fn transmit(machine: &mut impl Machine, bytes: &[u8]) {
    machine.serial().send(bytes);
    machine.run_until(ms(5000), |machine| !machine.serial().is_busy());
    machine.run_for(ms(50));
}

/// The first line of each frame of `preview`, for one whole pass of a text and the start of the next.
fn previewed(panel: &str, width: u16, markup: &str) -> Vec<Vec<u8>> {
    let profile = profile_of(panel, width);
    let preview = Preview::new(&Text::markup(markup).unwrap(), &SendOptions::default(), &profile).unwrap();
    let pass = preview.frames().skip(1).take_while(|frame| !frame.starts_pass).count();
    preview.frames().take(pass + 4).map(|frame| frame.picture.columns().to_vec()).collect()
}

/// Checks that a film has all these frames, with nothing between them, and returns when each change was first seen.
#[track_caller]
fn assert_plays(film: &Film, frames: &[Vec<u8>]) -> BTreeMap<usize, Duration> {
    let changes: Vec<usize> = (1..frames.len()).filter(|&step| frames[step] != frames[step - 1]).collect();
    assert!(changes.len() > 8, "the text hardly moves");
    let matching = |start: &usize| {
        film.0[*start..].iter().zip(&changes).take_while(|((_, picture), step)| *picture == frames[**step]).count()
    };
    let start = (0..film.0.len()).rev().max_by_key(matching).expect("nothing was shown");
    if let Some(&step) = changes.get(matching(&start)) {
        let shown = film.0.get(start + matching(&start)).map_or("nothing".into(), |(_, picture)| art(picture));
        panic!("step {step} should be\n{}but the LEDs show\n{shown}", art(&frames[step]));
    }
    changes.into_iter().zip(film.0[start..].iter().map(|&(time, _)| time)).collect()
}

/// The same for each module's window of the frames. Returns the longest time by which two modules were out of step.
#[track_caller]
fn assert_modules_play(sign: &ModularSign, line: usize, frames: &[Vec<u8>]) -> Duration {
    let width = frames[0].len() / sign.modules.len();
    let mut seen = BTreeMap::<usize, Vec<Duration>>::new();
    for (position, module) in sign.modules.iter().enumerate() {
        let window: Vec<_> = frames.iter().map(|frame| frame[position * width..][..width].to_vec()).collect();
        for (step, time) in assert_plays(&module.lines[line].get().film, &window) {
            seen.entry(step).or_default().push(time);
        }
    }
    seen.values().map(|times| *times.iter().max().unwrap() - *times.iter().min().unwrap()).max().unwrap()
}

fn measure_anew(displays: &[Handle<Multiplex>]) {
    displays.iter().for_each(|display| display.get().timing = Timing::default());
}

/// Checks the refresh rate, that each line was lit for as long as any other to within 3%, and that nothing ghosted.
#[track_caller]
fn assert_scans_well(name: &str, display: &Handle<Multiplex>) {
    let display = display.get();
    let Timing { on_time, scan_time, dark_time, broken_scans } = display.timing;
    let ((shortest, longest), (_, slowest)) = (on_time.unwrap(), scan_time.unwrap());
    let micros = [shortest, longest].map(|time| time.as_micros());
    let (hertz, dark) = (1.0 / slowest.as_secs_f64(), dark_time.unwrap().0);
    println!("{name}: {hertz:.1} Hz at the slowest, lit for {micros:?} us, dark for at least {dark:.1?}");
    assert!(hertz >= 100.0, "{name} refreshes at {hertz} Hz");
    assert!(longest - shortest <= longest * 3 / 100, "{name} is lit for {shortest:?} to {longest:?}");
    assert!(dark >= Duration::from_micros(2), "{name} is dark for only {dark:?}");
    assert_eq!((display.ghosts, broken_scans), (0, 0), "{name}: ghosts and broken scans");
}

/// Checks that level n lights a line for n + 1 sixteenths of its turn, less at most three quarters of one.
#[track_caller]
fn assert_dims(name: &str, machine: &mut impl Machine, display: &Handle<Multiplex>, lines: u32) {
    for (level, digit) in (0..16).zip(b"0123456789ABCDEF") {
        transmit(machine, &[0x1E, *digit, b'\r']);
        measure_anew(std::slice::from_ref(display));
        machine.run_for(ms(40));
        let timing = display.get().timing;
        let ((shortest, longest), sixteenth) = (timing.on_time.unwrap(), timing.scan_time.unwrap().0 / lines / 16);
        let [least, most] = [shortest, longest].map(|time| time.div_duration_f64(sixteenth) - f64::from(level));
        if level % 15 == 0 {
            println!("{name} at brightness {level}: lit for {shortest:.1?} to {longest:.1?}");
        }
        assert!(least > 0.25 && most < 1.1 && most - least < 0.1, "{name}, level {level}: {shortest:?} to {longest:?}");
    }
    assert_eq!(display.get().ghosts, 0);
}

#[track_caller]
fn assert_ram_to_spare(name: &str, chip: &Chip) {
    println!("{name}: {} bytes of RAM were never used", chip.free_ram());
    assert!(chip.free_ram() >= 200, "{name} has only {} bytes of RAM to spare", chip.free_ram());
}
