//! Runs avrdude, which writes an image and reads it back.

use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::PathBuf;
use std::process::Command;

use super::{FlashError, Image};
use crate::Monitor;
use crate::files::FileError;
use crate::transport::{Serial, Turn};

/// How many of avrdude's last lines go into an error.
const QUOTED_LINES: usize = 8;

/// The two bootloaders that Unos and Nanos come with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bootloader {
    /// Optiboot, on the Uno and on newer Nanos.
    New,
    /// That of older Nanos and most copies.
    Old,
}

impl Bootloader {
    /// The rate at which it listens.
    pub fn baud(self) -> u32 {
        match self {
            Self::New => 115_200,
            Self::Old => 57_600,
        }
    }
}

/// How to run avrdude.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Avrdude {
    /// The program's name or path.
    pub program: PathBuf,
    /// More arguments for each run, such as `-B 32` for a slow chip.
    pub arguments: Vec<OsString>,
    /// Hears of waiting for the port, and can interrupt between two runs.
    pub monitor: Monitor,
}

impl Default for Avrdude {
    fn default() -> Self {
        Self { program: "avrdude".into(), arguments: Vec::new(), monitor: Monitor::default() }
    }
}

impl Image {
    /// Checks that the board is of a kind that has a bootloader.
    pub fn require_bootloader(&self) -> Result<(), FlashError> {
        if self.board.chip.is_arduino { Ok(()) } else { Err(FlashError::NeedsProgrammer { board: self.board.name }) }
    }
}

impl Avrdude {
    /// Writes an image over a serial port, and returns the bootloader that took it. With none named, both are tried.
    pub fn write_by_bootloader(
        &self,
        image: &Image,
        port: &str,
        bootloader: Option<Bootloader>,
    ) -> Result<Bootloader, FlashError> {
        image.require_bootloader()?;
        // Our own words for a missing or forbidden port are plainer than avrdude's.
        drop(Serial::open(port, Bootloader::New.baud(), &self.monitor)?);
        let _turn = Turn::at_device(port, &self.monitor)?;
        let mut last_words = String::new();
        for tried in [Bootloader::New, Bootloader::Old].into_iter().filter(|&it| bootloader.is_none_or(|b| b == it)) {
            // At the wrong rate each attempt takes five seconds. -D leaves the erasing to the bootloader.
            let arguments = ["-c", "arduino", "-P", port, "-b", &tried.baud().to_string(), "-x", "attempts=2", "-D"];
            match self.write_flash(image, &arguments) {
                Err(FlashError::Failed { said }) if is_silence(&said) => last_words = said,
                outcome => return outcome.map(|()| tried),
            }
        }
        Err(FlashError::NoBootloader { port: port.into(), said: last_words })
    }

    /// Sets the fuses and writes an image through an ISP programmer, as avrdude's `-c` names it.
    ///
    /// That erases any bootloader, and keeps the EEPROM.
    pub fn write_by_programmer(&self, image: &Image, programmer: &str, port: Option<&str>) -> Result<(), FlashError> {
        let _turn = port.map(|port| Turn::at_device(port, &self.monitor)).transpose()?;
        let mut arguments = vec!["-c", programmer];
        arguments.extend(port.into_iter().flat_map(|port| ["-P", port]));
        // In a run of their own, because writing the flash starts with an erase, and a fuse saves the EEPROM from it.
        let fuses = image.board.chip.fuses.iter().map(|(name, value)| format!("-U{name}:w:{value:#04x}:m"));
        self.run(self.command(image, &arguments).args(fuses))?;
        self.write_flash(image, &arguments)
    }

    fn write_flash(&self, image: &Image, arguments: &[&str]) -> Result<(), FlashError> {
        // A file, because avrdude reads it a second time to verify.
        let failed = |cause| crate::Error::from(FileError::Write { path: std::env::temp_dir(), cause });
        let folder = tempfile::tempdir().map_err(failed)?;
        let file = folder.path().join("ledpanel.hex");
        fs::write(&file, image.to_hex()).map_err(failed)?;
        let mut operation = OsString::from("-Uflash:w:");
        operation.extend([file.as_os_str(), ":i".as_ref()]);
        self.run(self.command(image, arguments).arg(operation))
    }

    fn command(&self, image: &Image, arguments: &[&str]) -> Command {
        let mut command = Command::new(&self.program);
        command.args(["-q", "-p", image.board.chip.part]).args(arguments).args(&self.arguments);
        command
    }

    fn run(&self, command: &mut Command) -> Result<(), FlashError> {
        let cannot_run = |cause: io::Error| {
            let program = self.program.display().to_string();
            match cause.kind() {
                io::ErrorKind::NotFound => FlashError::NoAvrdude { program },
                _ => FlashError::CannotRun { program, cause },
            }
        };
        self.monitor.check()?;
        let output = command.output().map_err(cannot_run)?;
        if output.status.success() {
            return Ok(());
        }
        self.monitor.check()?;
        Err(FlashError::Failed { said: last_lines(&String::from_utf8_lossy(&output.stderr)) })
    }
}

/// Whether avrdude gave up before it had heard a bootloader. Every version counts its attempts at that aloud.
fn is_silence(said: &str) -> bool {
    said.contains("attempt ") && !said.contains("signature")
}

fn last_lines(text: &str) -> String {
    let mut lines: Vec<_> =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.contains("Thank you")).collect();
    lines.dedup();
    lines[lines.len().saturating_sub(QUOTED_LINES)..]
        .iter()
        .map(|line| format!("  {line}"))
        .collect::<Vec<_>>()
        .join("\n")
}
