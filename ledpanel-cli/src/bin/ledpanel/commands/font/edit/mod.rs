//! `ledpanel font edit`

mod document;
mod editor;
mod session;
mod view;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::Result;
use crossterm::event::{self, Event, KeyEventKind, MouseButton, MouseEventKind};
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{cursor, execute, queue};
use document::Document;
use editor::{Editor, Entry};
use session::Session;
use view::View;

use crate::INTERRUPTED;
use crate::output::Usage;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  ledpanel font edit default -o mine.toml\n  ledpanel font edit mine.toml --char ż")]
pub struct Args {
    /// A .toml font file to change or to create; with -o, any font to start from
    font: String,
    /// The new font file to save to
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The character, U+XXXX or icon to start at
    #[arg(long, allow_hyphen_values = true)]
    char: Option<String>,
    /// The text to show in the font
    #[arg(long, value_name = "TEXT", default_value = "Sphinx 0123 ABC abc")]
    sample: String,
}

pub fn run(args: &Args) -> Result<()> {
    let (document, font) = Document::open(&args.font, args.output.clone())?;
    let mut editor = Editor::new(font);
    if let Some(name) = &args.char {
        editor.show(Entry::parse(name)?);
    }
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return Err(Usage("the editor needs a terminal; a font file is also plain text to edit".into()).into());
    }
    let (mut session, mut view) = (Session::new(editor, document, args.sample.clone()), View::default());
    let _screen = Screen::enter()?;
    let mut shown = Vec::new();
    while !session.is_over {
        let (width, height) =
            terminal::size().ok().filter(|&(width, height)| width > 0 && height > 0).unwrap_or((80, 24));
        (view.width, view.height) = (width.into(), height.into());
        let lines = view.lines(&session);
        if lines != shown {
            draw(&lines)?;
            shown = lines;
        }
        match event::read()? {
            Event::Key(key) if key.kind != KeyEventKind::Release => session.key(key),
            Event::Paste(text) => session.paste(&text),
            Event::Resize(..) => shown.clear(),
            Event::Mouse(mouse) => {
                let dot = view.dot_at(&session.editor.glyph(), mouse.column, mouse.row);
                match mouse.kind {
                    MouseEventKind::Down(MouseButton::Left) => session.click(dot),
                    MouseEventKind::Drag(MouseButton::Left) => session.drag(dot),
                    _ => {}
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn draw(lines: &[String]) -> io::Result<()> {
    let mut frame = Vec::new();
    for (row, line) in (0..).zip(lines) {
        queue!(frame, cursor::MoveTo(0, row), Clear(ClearType::CurrentLine), crossterm::style::Print(line))?;
    }
    queue!(frame, Clear(ClearType::FromCursorDown))?;
    io::stdout().write_all(&frame)?;
    io::stdout().flush()
}

/// The terminal in full-screen mode, until this is dropped.
struct Screen;

impl Screen {
    fn enter() -> io::Result<Self> {
        // Without the handler a signal still ends the editor, but leaves the terminal as it is.
        let _ = ctrlc::set_handler(|| {
            drop(Self);
            std::process::exit(INTERRUPTED.into());
        });
        terminal::enable_raw_mode()?;
        let screen = Self;
        execute!(
            io::stdout(),
            terminal::EnterAlternateScreen,
            terminal::DisableLineWrap,
            cursor::Hide,
            event::EnableMouseCapture,
            event::EnableBracketedPaste
        )?;
        Ok(screen)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        // A terminal that has gone away needs no restoring.
        let _ = execute!(
            io::stdout(),
            event::DisableBracketedPaste,
            event::DisableMouseCapture,
            cursor::Show,
            terminal::EnableLineWrap,
            terminal::LeaveAlternateScreen
        );
        let _ = terminal::disable_raw_mode();
    }
}
