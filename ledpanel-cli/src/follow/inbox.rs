//! Hands lines from the thread that reads them to the one that shows them. It holds one line.

use std::io;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crate::input::Line;

#[derive(Default)]
struct State {
    line: Option<Line>,
    /// How the input ended, once it has.
    end: Option<io::Result<()>>,
    /// Whether anything happened since the last wait.
    news: bool,
    abandoned: bool,
}

#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    changed: Condvar,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn fill(&self, lines: impl Iterator<Item = io::Result<Line>>, keep_all: bool) -> io::Result<()> {
        for line in lines {
            let line = line?;
            let is_full = |state: &mut State| keep_all && state.line.is_some() && !state.abandoned;
            let mut state = self.changed.wait_while(self.lock(), is_full).unwrap_or_else(PoisonError::into_inner);
            if state.abandoned {
                break;
            }
            if state.line.replace(line).is_none() {
                state.news = true;
                self.changed.notify_all();
            }
        }
        Ok(())
    }
}

pub(super) struct Inbox(Arc<Shared>);

impl Inbox {
    /// With `keep_all` the reader waits for room, so the backlog stays in the pipe. Without, a line replaces the last.
    pub(super) fn new(lines: impl Iterator<Item = io::Result<Line>> + Send + 'static, keep_all: bool) -> Self {
        let shared = Arc::new(Shared::default());
        let inbox = Self(shared.clone());
        thread::spawn(move || {
            let end = shared.fill(lines, keep_all);
            let mut state = shared.lock();
            (state.end, state.news) = (Some(end), true);
            shared.changed.notify_all();
        });
        inbox
    }

    pub(super) fn take(&self) -> Option<Line> {
        let line = self.0.lock().line.take();
        self.0.changed.notify_all();
        line
    }

    pub(super) fn has_line(&self) -> bool {
        self.0.lock().line.is_some()
    }

    /// Whether no further line will come in.
    pub(super) fn has_ended(&self) -> bool {
        self.0.lock().end.is_some()
    }

    pub(super) fn outcome(&self) -> io::Result<()> {
        self.0.lock().end.replace(Ok(())).unwrap_or(Ok(()))
    }

    /// Returns early when a line comes in or the input ends.
    pub(super) fn wait(&self, timeout: Duration) {
        let waited = self.0.changed.wait_timeout_while(self.0.lock(), timeout, |state| !state.news);
        waited.unwrap_or_else(PoisonError::into_inner).0.news = false;
    }
}

impl Drop for Inbox {
    fn drop(&mut self) {
        self.0.lock().abandoned = true;
        self.0.changed.notify_all();
    }
}
