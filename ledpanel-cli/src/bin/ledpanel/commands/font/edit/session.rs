//! What each key and click does.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ledpanel::font::Glyph;

use super::document::Document;
use super::editor::{Editor, Entry};

/// What the bottom line is waiting for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Prompt {
    Add,
    GoTo,
    Sample,
    Quit,
}

pub(super) struct Session {
    pub(super) editor: Editor,
    pub(super) document: Document,
    pub(super) sample: String,
    pub(super) status: String,
    /// The open question, and the answer so far.
    pub(super) prompt: Option<(Prompt, String)>,
    pub(super) is_over: bool,
    clipboard: Option<Glyph>,
    is_dragging: bool,
}

impl Session {
    pub(super) fn new(editor: Editor, document: Document, sample: String) -> Self {
        let status = String::new();
        Self { editor, document, sample, status, prompt: None, is_over: false, clipboard: None, is_dragging: false }
    }

    /// The mouse went down on a dot, or elsewhere.
    pub(super) fn click(&mut self, dot: Option<(usize, usize)>) {
        self.is_dragging = false;
        if let (Some(dot), None) = (dot, &self.prompt) {
            self.editor.cursor = dot;
            self.editor.toggle();
            self.status.clear();
            self.is_dragging = true;
        }
    }

    pub(super) fn drag(&mut self, dot: Option<(usize, usize)>) {
        if let (Some((x, y)), true) = (dot, self.is_dragging) {
            self.editor.drag_to(x, y);
        }
    }

    pub(super) fn key(&mut self, key: KeyEvent) {
        self.is_dragging = false;
        self.status.clear();
        // AltGr, which types many accented letters, arrives as Control and Alt on Windows.
        let control = key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT);
        match (self.prompt.take(), key.code) {
            (Some((Prompt::Quit, _)), KeyCode::Char('c')) if control => self.is_over = true,
            (Some(_), _) if control => {}
            (Some((prompt, answer)), code) => self.answer(prompt, answer, code),
            (None, KeyCode::Char('c' | 'q')) if control => self.command(KeyCode::Char('q')),
            (None, KeyCode::Char('z')) if control => self.command(KeyCode::Char('u')),
            (None, KeyCode::Char('y' | 'r')) if control => self.command(KeyCode::Char('r')),
            (None, KeyCode::Char(letter)) if control && letter != 's' => {}
            (None, code) => match direction(code) {
                Some((right, down)) if key.modifiers.contains(KeyModifiers::SHIFT) => self.editor.shift(right, down),
                Some((right, down)) => self.editor.move_cursor(right, down),
                None => self.command(code),
            },
        }
    }

    /// Pasted text goes to an open question, and is never taken for commands.
    pub(super) fn paste(&mut self, text: &str) {
        if let Some((_, answer)) = self.prompt.as_mut().filter(|(prompt, _)| *prompt != Prompt::Quit) {
            answer.extend(text.chars().filter(|character| !character.is_control()));
        }
    }

    fn command(&mut self, code: KeyCode) {
        let editor = &mut self.editor;
        let mut ask = |prompt| self.prompt = Some((prompt, String::new()));
        match code {
            KeyCode::Char(' ') | KeyCode::Enter => editor.toggle(),
            KeyCode::Char('+' | '=') => editor.resize(1),
            KeyCode::Char('-') => editor.resize(-1),
            KeyCode::Char('n') | KeyCode::Tab => editor.step(1),
            KeyCode::Char('p') | KeyCode::BackTab => editor.step(-1),
            KeyCode::PageDown => editor.step(16),
            KeyCode::PageUp => editor.step(-16),
            KeyCode::Char('a') => ask(Prompt::Add),
            KeyCode::Char('g') => ask(Prompt::GoTo),
            KeyCode::Char('t') => ask(Prompt::Sample),
            KeyCode::Char('d') | KeyCode::Delete => editor.replace(Glyph::default()),
            KeyCode::Char('c') => {
                self.clipboard = Some(editor.glyph());
                self.status = format!("Copied {}", editor.entry.label());
            }
            KeyCode::Char('v') => match self.clipboard.clone() {
                Some(glyph) => editor.replace(glyph),
                None => self.status = "Nothing has been copied".into(),
            },
            KeyCode::Char('u') => self.status = if editor.undo() { "" } else { "Nothing to undo" }.into(),
            KeyCode::Char('r') => self.status = if editor.redo() { "" } else { "Nothing to redo" }.into(),
            KeyCode::Char('s') => self.save(),
            KeyCode::Char('q') | KeyCode::Esc if editor.is_modified() => ask(Prompt::Quit),
            KeyCode::Char('q') | KeyCode::Esc => self.is_over = true,
            _ => {}
        }
    }

    fn answer(&mut self, prompt: Prompt, mut answer: String, code: KeyCode) {
        match (prompt, code) {
            (_, KeyCode::Esc) => return,
            (Prompt::Quit, KeyCode::Char('y' | 's')) => {
                self.save();
                self.is_over = !self.editor.is_modified();
                return;
            }
            (Prompt::Quit, KeyCode::Char('n')) => self.is_over = true,
            (Prompt::Quit, _) => {}
            (_, KeyCode::Enter) if answer.is_empty() => return,
            (Prompt::Sample, KeyCode::Enter) => return self.sample = answer,
            (_, KeyCode::Enter) => return self.go_to(&answer, prompt == Prompt::Add),
            (_, KeyCode::Char(character)) if !character.is_control() => answer.push(character),
            (_, KeyCode::Backspace) => drop(answer.pop()),
            _ => {}
        }
        self.prompt = Some((prompt, answer));
    }

    fn go_to(&mut self, name: &str, adds: bool) {
        match Entry::parse(name) {
            Ok(entry) => {
                self.editor.show(entry);
                if adds {
                    self.editor.replace(self.editor.glyph());
                }
            }
            Err(error) => self.status = error.to_string(),
        }
    }

    fn save(&mut self) {
        self.status = match self.document.save(&self.editor.font) {
            Ok(()) => {
                self.editor.mark_saved();
                "Saved".into()
            }
            Err(error) => format!("Not saved: {error}"),
        };
    }
}

fn direction(code: KeyCode) -> Option<(isize, isize)> {
    match code {
        KeyCode::Left | KeyCode::Char('h' | 'H') => Some((-1, 0)),
        KeyCode::Right | KeyCode::Char('l' | 'L') => Some((1, 0)),
        KeyCode::Up | KeyCode::Char('k' | 'K') => Some((0, -1)),
        KeyCode::Down | KeyCode::Char('j' | 'J') => Some((0, 1)),
        _ => None,
    }
}
