//! One version of an open document. Edits make a new snapshot, so readers never hold a lock.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use sentential_engine::syntax::{self, FileKind, Reading};
use tower_lsp::lsp_types::Url;

use super::positions::Text;
use sentential_ide::SlowResults;

#[derive(Debug)]
pub struct Snapshot {
    pub uri: Url,
    pub version: i32,
    pub text: Text,
    pub kind: Option<FileKind>,
    reading: OnceLock<Arc<Reading>>,
    /// The last reading of an earlier version, until this one has its own.
    earlier: Mutex<Option<Arc<Reading>>>,
    slow: Mutex<Arc<SlowResults>>,
}

impl Snapshot {
    pub fn new(uri: Url, version: i32, text: Text, kind: Option<FileKind>) -> Arc<Self> {
        Arc::new(Self {
            uri,
            version,
            text,
            kind,
            reading: OnceLock::new(),
            earlier: Mutex::default(),
            slow: Mutex::default(),
        })
    }

    /// The next version.
    pub fn edited(&self, version: i32, text: Text) -> Arc<Self> {
        let next = Self::new(self.uri.clone(), version, text, self.kind);
        *next.earlier() = self.reading.get().cloned().or_else(|| self.earlier().clone());
        next
    }

    fn earlier(&self) -> MutexGuard<'_, Option<Arc<Reading>>> {
        self.earlier.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Reads the text on first use, so this belongs on a blocking thread.
    pub fn reading(&self) -> &Reading {
        self.read()
    }

    pub fn shared_reading(&self) -> Arc<Reading> {
        self.read().clone()
    }

    fn read(&self) -> &Arc<Reading> {
        let reading =
            self.reading.get_or_init(|| {
                let (text, earlier) = (String::from(&self.text.rope), self.earlier().clone());
                Arc::new(earlier.map_or_else(
                    || syntax::read(&text, self.kind),
                    |earlier| syntax::reread(&earlier, &text, self.kind),
                ))
            });
        let outdated = self.earlier().take();
        drop(outdated);
        reading
    }

    /// The slow tier's results so far.
    pub fn slow(&self) -> Arc<SlowResults> {
        self.slow.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn set_slow(&self, results: SlowResults) {
        *self.slow.lock().unwrap_or_else(PoisonError::into_inner) = Arc::new(results);
    }
}

/// Runs `work` off the event loop. Dropping a future does not stop its thread, so this sets the flag when dropped.
///
/// Work that is cancelled while it waits for a thread is never begun. There is no result if the work panicked.
pub async fn blocking<T: Send + 'static>(work: impl FnOnce(Arc<AtomicBool>) -> T + Send + 'static) -> Option<T> {
    struct CancelOnDrop(Arc<AtomicBool>);

    impl Drop for CancelOnDrop {
        fn drop(&mut self) {
            self.0.store(true, Ordering::Relaxed);
        }
    }

    let guard = CancelOnDrop(Arc::default());
    let flag = guard.0.clone();
    let result = tokio::task::spawn_blocking(move || (!flag.load(Ordering::Relaxed)).then(|| work(flag))).await;
    result.inspect_err(|error| tracing::error!("an analysis failed: {error}")).ok()?
}

#[cfg(test)]
mod tests {
    use futures::FutureExt;

    use super::*;

    #[tokio::test]
    async fn dropping_the_future_sets_the_flag() {
        let (sender, receiver) = std::sync::mpsc::channel();
        let mut work = Box::pin(blocking(move |cancelled| {
            sender.send("started").unwrap();
            while !cancelled.load(Ordering::Relaxed) {
                std::thread::yield_now();
            }
            sender.send("stopped").unwrap();
        }));
        assert!((&mut work).now_or_never().is_none());
        assert_eq!(receiver.recv(), Ok("started"));
        drop(work);
        assert_eq!(receiver.recv(), Ok("stopped"));
    }

    #[tokio::test]
    async fn a_panic_gives_no_result() {
        assert_eq!(blocking::<()>(|_| panic!("on purpose")).await, None);
    }
}
