//! Sending a text to a panel that stores texts.

use ledpanel_core::text::MAX_LENGTH;

use super::history::Stack;
use super::plan::Plan;
use super::session::Session;
use super::{ContentError, ThesisSign};
use crate::message::{Draft, Layout, Part, Target, Text, Warning};
use crate::{Delivery, Error, Result, SendOptions, Sent};

impl ThesisSign {
    pub(super) fn send_text(&mut self, text: &Text, options: &SendOptions) -> Result<Sent> {
        options.check(&self.profile)?;
        let mut draft = Draft::new(text, &options.layout)?;
        self.profile.dialect.round_speeds(&mut draft)?;
        let is_passing = options.delivery != Delivery::Lasting;
        let save_to = (!is_passing || !self.stream_saved).then_some(Stack::Undo);
        let profile_width = self.profile.width;
        let sent = self.turn(|session| {
            let identity = session.identity;
            let width = identity.map_or(profile_width, |identity| identity.width);
            let target = Target { holds_short_text: identity.is_some(), ..Target::new(width.into()) };
            let is_live = is_passing && identity.is_some() && options.slot.is_none();
            let slot = (!is_live).then_some(options.slot.unwrap_or(0));
            let texts = session.capacity().texts;
            if let Some(number) = slot.filter(|&slot| slot >= texts) {
                return Err(ContentError::NoSuchRecord { what: "text", number, last: texts.saturating_sub(1) }.into());
            }
            let plan = if is_passing { plan_cut } else { Plan::new }(session, draft, &options.layout, target, slot)?;
            let slots = deliver(session, &plan, slot, options.delivery == Delivery::Update, save_to)?;
            let (warnings, pass) = (plan.message.warnings().into(), plan.message.pass());
            Ok(Sent { warnings, slots, uploaded_glyphs: plan.uploaded_glyphs(), wrote_eeprom: session.wrote, pass })
        })?;
        self.stream_saved = is_passing && (self.stream_saved || sent.wrote_eeprom);
        Ok(sent)
    }
}

/// Writes a plan, and returns the slots that its text takes.
fn deliver(
    session: &mut Session<'_>,
    plan: &Plan,
    slot: Option<u8>,
    resume: bool,
    save_to: Option<Stack>,
) -> Result<Vec<u8>> {
    if let Some(slot) = slot {
        let (steps, slots) = plan.steps(session, slot)?;
        if let (true, Some(extension)) = (plan.displaces_old_text(), session.wire.extension()) {
            extension.show_live(&[], false)?;
        }
        return session.apply_and_show(steps, slot, save_to).map(|()| slots);
    }
    let show = |session: &mut Session<'_>, text: &[u8]| {
        session.wire.extension().map_or(Ok(()), |extension| extension.show_live(text, resume))
    };
    if plan.displaces_old_text() {
        show(session, &[])?;
    }
    session.apply(plan.charset_steps(), save_to)?;
    show(session, &plan.bodies.concat()).map(|()| Vec::new())
}

/// Plans as much of the draft's start as fits one record and the room for glyphs.
fn plan_cut(
    session: &mut Session<'_>,
    draft: Draft,
    layout: &Layout,
    target: Target,
    slot: Option<u8>,
) -> Result<Plan> {
    let visible = |parts: &[Part]| parts.iter().filter(|part| part.is_visible()).count();
    let mut length = draft.parts.len().min(MAX_LENGTH);
    loop {
        let mut start = Draft { parts: draft.parts[..length].into(), warnings: draft.warnings.clone(), ..draft };
        if length < draft.parts.len() {
            start.warnings.push(Warning::Cut { kept: visible(&start.parts), characters: visible(&draft.parts) });
        }
        let (fits, whole) = match Plan::new(session, start, layout, target, slot) {
            Ok(plan) if plan.bodies.len() == 1 => return Ok(plan),
            Ok(plan) if length == 0 => {
                let (bytes, needed) = (plan.bodies.concat().len(), plan.bodies.len() - 1);
                return Err(ContentError::NoRoomForText { bytes, needed, free: 0 }.into());
            }
            Ok(plan) => (MAX_LENGTH, plan.bodies.concat().len()),
            Err(Error::Content(ContentError::NoRoomForGlyphs { needed, room })) if room > 0 && length > 0 => {
                (room, needed)
            }
            Err(error) => return Err(error),
        };
        length = (length * fits / whole).min(length - 1);
    }
}
