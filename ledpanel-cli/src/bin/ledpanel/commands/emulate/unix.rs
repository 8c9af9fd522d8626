//! Connects an emulator to signals, files and the terminal.

use std::io::{self, Write};
use std::path::{self, Path};
use std::time::Duration;
use std::{fs, thread};

use anyhow::Result;
use ledpanel::emulator::{Emulator, EmulatorError, Remote};
use ledpanel::files::write_atomically;
use ledpanel::preview::Picture;
use nix::sys::signal::{SigSet, Signal};
use serde_json::json;

use super::{Args, Format};
use crate::context::Context;
use crate::output::{self, Usage};

/// How many pictures wait for a slow reader of standard output.
const BACKLOG: usize = 1024;

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let mut profile = context.profile()?;
    profile.width = args.width.unwrap_or(profile.width);
    refuse_shared_paths(args)?;
    // Before the first thread starts, so that all of them leave these signals to the one that waits for them.
    let signals = handled_signals();
    signals.thread_block()?;

    let emulator =
        args.memory.as_deref().map_or_else(|| Emulator::new(&profile), |file| Emulator::with_memory(&profile, file));
    let mut emulator = emulator.map_err(with_its_status)?;
    obey(signals, emulator.remote());
    let width = emulator.picture().columns().len();
    if args.width.is_some_and(|wanted| usize::from(wanted) != width) {
        output::warning(format_args!("the memory says {width} columns; `ledpanel set --modules` changes that"));
    }
    if let Some(file) = args.frame.clone() {
        write_atomically(&file, emulator.picture().to_string().as_bytes())?;
        emulator.watch(1, move |_, picture| {
            write_atomically(&file, picture.to_string().as_bytes()).map_err(io::Error::other)
        });
    }
    emulator.listen(&args.link).map_err(with_its_status)?;
    // A bare name would do for us, but this also works from another folder.
    let link = path::absolute(&args.link)?;
    output::note(format_args!("the panel is ready: --panel {} --port {}", profile.name, link.display()));
    match args.format.unwrap_or(Format::None) {
        Format::Art => emulator.watch(BACKLOG, |_, picture| print(&format!("{picture}\n"))),
        Format::Json => emulator.watch(BACKLOG, |time, picture| print(&to_json(time, &picture))),
        Format::Live | Format::None => {}
    }
    emulator.run().map_err(with_its_status)
}

/// The picture would overwrite the memory, or the link.
fn refuse_shared_paths(args: &Args) -> Result<(), Usage> {
    let resolve = |path: &Path| fs::canonicalize(path).or_else(|_| path::absolute(path)).ok();
    let [link, memory, frame] =
        [Some(&args.link), args.memory.as_ref(), args.frame.as_ref()].map(|path| resolve(path?));
    if [(&link, &memory), (&link, &frame), (&memory, &frame)].iter().any(|(a, b)| a.is_some() && a == b) {
        return Err(Usage("--link, --memory and --frame each need a path of their own".into()));
    }
    Ok(())
}

/// Unwraps the library's own error, whose kind decides the exit status.
fn with_its_status(error: EmulatorError) -> anyhow::Error {
    match error {
        EmulatorError::Panel(error) => error.into(),
        EmulatorError::Terminal { .. } => output::PanelFault(error.to_string()).into(),
        error => error.into(),
    }
}

fn handled_signals() -> SigSet {
    let hang_up = (!is_under_nohup()).then_some(Signal::SIGHUP);
    [Signal::SIGINT, Signal::SIGTERM, Signal::SIGUSR1].into_iter().chain(hang_up).collect()
}

/// Linux hands even an ignored signal to a thread that waits for it.
fn is_under_nohup() -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    ignored.is_some_and(|signals| signals >> (Signal::SIGHUP as u8 - 1) & 1 != 0)
}

fn obey(signals: SigSet, remote: Remote) {
    thread::spawn(move || {
        while signals.wait() == Ok(Signal::SIGUSR1) {
            remote.press_button();
        }
        remote.stop();
    });
}

fn to_json(time: Duration, picture: &Picture) -> String {
    let art = picture.to_string();
    format!(
        "{}\n",
        json!({ "ms": time.as_millis() as u64, "lines": picture.lines(), "art": art.lines().collect::<Vec<_>>() })
    )
}

fn print(text: &str) -> io::Result<()> {
    io::stdout().lock().write_all(text.as_bytes())
}
