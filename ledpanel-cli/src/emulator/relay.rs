//! Hands work to a thread of its own, so that a slow disk or a full pipe never delays the panel's replies.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use super::{EmulatorError, Remote};

type Outcome = Result<(), EmulatorError>;

pub(super) struct Relay<T> {
    shared: Arc<Shared<T>>,
    backlog: usize,
    outcome: mpsc::Receiver<Outcome>,
}

struct Shared<T> {
    /// The items that wait, and whether more can come.
    queue: Mutex<(VecDeque<T>, bool)>,
    changed: Condvar,
}

impl<T> Shared<T> {
    fn lock(&self) -> MutexGuard<'_, (VecDeque<T>, bool)> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self) -> Option<T> {
        let queue = self.changed.wait_while(self.lock(), |(items, is_open)| items.is_empty() && *is_open);
        queue.unwrap_or_else(PoisonError::into_inner).0.pop_front()
    }

    fn close(&self) {
        self.lock().1 = false;
        self.changed.notify_one();
    }
}

impl<T: Send + 'static> Relay<T> {
    /// Of the items that `work` has not begun, the newest `backlog` are kept. Its first error stops the emulator.
    pub(super) fn start(backlog: usize, remote: Remote, work: impl FnMut(T) -> Outcome + Send + 'static) -> Self {
        let shared = Arc::new(Shared { queue: Mutex::new((VecDeque::new(), true)), changed: Condvar::new() });
        let (report, outcome) = mpsc::channel();
        let source = shared.clone();
        thread::spawn(move || {
            let _ = report.send(std::iter::from_fn(|| source.take()).try_for_each(work));
            remote.stop();
        });
        Self { shared, backlog: backlog.max(1), outcome }
    }

    pub(super) fn pass(&self, item: T) {
        let (items, _) = &mut *self.shared.lock();
        if items.len() == self.backlog {
            items.pop_front();
        }
        items.push_back(item);
        self.shared.changed.notify_one();
    }

    /// Waits for the remaining work, but no longer than `patience`.
    pub(super) fn finish(self, patience: Duration) -> Outcome {
        self.shared.close();
        self.outcome.recv_timeout(patience).unwrap_or(Ok(()))
    }
}

impl<T> Drop for Relay<T> {
    fn drop(&mut self) {
        self.shared.close();
    }
}
