//! Turns a script's items into a stream of columns.

use super::{Control, Item, Motion, Script, Style};

/// What a request for the next column met.
pub(super) enum Fed {
    Column(u8),
    Wait,
    /// The step's allowance of items is used up, as in a text with no glyph.
    Starved,
}

#[derive(Clone, Debug)]
pub(super) struct Feed<C> {
    pub(super) cursor: C,
    /// The style's motion and the toggles met since the start, both as flags.
    base_motion: u8,
    toggles: u8,
    base_divider: u16,
    /// The text's own divider, or 0 if it has not named one.
    divider: u16,
    glyph_width: u8,
    glyph_column: u8,
    line_column: usize,
    ending_line: bool,
    /// How many more items may be read in this step.
    pub(super) allowance: usize,
    pub(super) started_over: bool,
}

impl<C: Copy> Feed<C> {
    pub(super) const fn new(cursor: C, base: Style) -> Self {
        Self {
            cursor,
            base_motion: base.motion.to_flags(),
            toggles: 0,
            base_divider: base.divider,
            divider: 0,
            glyph_width: 0,
            glyph_column: 0,
            line_column: 0,
            ending_line: false,
            allowance: 0,
            started_over: false,
        }
    }

    pub(super) fn set_style(&mut self, style: Style) {
        (self.base_motion, self.base_divider) = (style.motion.to_flags(), style.divider);
    }

    pub(super) fn restart(&mut self, cursor: C) {
        (self.cursor, self.toggles, self.divider) = (cursor, 0, 0);
        (self.glyph_width, self.line_column, self.ending_line) = (0, 0, false);
    }

    #[inline(always)]
    pub(super) fn motion(&self) -> Motion {
        Motion::from_flags(self.base_motion ^ self.toggles)
    }

    pub(super) fn divider(&self) -> u16 {
        if self.divider == 0 { self.base_divider } else { self.divider }
    }

    pub(super) fn next(&mut self, script: &mut impl Script<Cursor = C>, line_width: usize) -> Fed {
        let mut met_end = false;
        while !self.ending_line && self.glyph_column >= self.glyph_width {
            let Some(allowance) = self.allowance.checked_sub(1) else { return Fed::Starved };
            self.allowance = allowance;
            match script.next(&mut self.cursor) {
                Item::Glyph { width } => (self.glyph_width, self.glyph_column) = (width, 0),
                Item::Control(Control::Wait) => return Fed::Wait,
                Item::Control(Control::Divider(divider)) => self.divider = divider.max(1),
                Item::Control(Control::EndOfLine) => self.ending_line = true,
                Item::Control(Control::ResetLine) => self.line_column = 0,
                Item::Control(toggle) => self.toggles ^= Motion::default().after(toggle).to_flags(),
                Item::Nothing => {}
                Item::End => {
                    (self.toggles, self.divider, self.started_over) = (0, 0, true);
                    // A whole pass without a column: searching on would only keep a slow memory busy.
                    if core::mem::replace(&mut met_end, true) {
                        return Fed::Starved;
                    }
                }
            }
        }
        let column = if self.ending_line { 0 } else { self.take_glyph_column(script) };
        self.line_column += 1;
        if self.line_column >= line_width {
            (self.line_column, self.ending_line) = (0, false);
        }
        Fed::Column(column)
    }

    fn take_glyph_column(&mut self, script: &mut impl Script<Cursor = C>) -> u8 {
        let taken = self.glyph_column;
        self.glyph_column += 1;
        script.column(&self.cursor, if self.motion().mirror { self.glyph_width - self.glyph_column } else { taken })
    }
}
