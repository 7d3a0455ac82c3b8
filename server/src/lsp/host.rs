//! What the server lends to the features, and the threads on which they run.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use sentential_engine::Budget;
use sentential_ide::{Document, Host, Settings};
use tower_lsp::lsp_types::Url;

use super::documents::Documents;
use super::uris;
use crate::files::referenced;
use crate::machine;

/// The host of one piece of work on one document.
pub struct Job<'a> {
    pub uri: &'a Url,
    pub documents: &'a Documents,
    pub settings: &'a Settings,
    /// The flag that [`blocking`] gave.
    pub cancelled: &'a Arc<AtomicBool>,
}

impl Job<'_> {
    /// The budget of one of so many searches, which together may take what one does.
    pub fn share_of_budget(&self, parts: usize) -> Budget {
        self.limit(self.settings.steps() / parts.max(1) as u64, self.settings.time_limit())
    }
}

impl Host for Job<'_> {
    fn settings(&self) -> &Settings {
        self.settings
    }

    fn limit(&self, steps: u64, time: Duration) -> Budget {
        machine::timed_budget(steps, time).with_cancel(self.cancelled.clone())
    }

    fn look_up(&self, path: &str) -> Result<Document, String> {
        self.documents.look_up(self.uri, path)
    }

    fn open(&self, uri: &str) -> Result<Document, String> {
        self.documents.load(&Url::parse(uri).map_err(|_| format!("`{uri}` is no URI and no /regex/"))?)
    }

    fn saved_text(&self) -> Result<String, String> {
        let path = self.uri.to_file_path().map_err(|()| "this document has not been saved")?;
        referenced::read(&path, &uris::file_name(self.uri))
    }

    fn side_by_side(&self, first: &mut (dyn FnMut() + Send), second: &mut dyn FnMut()) {
        machine::side_by_side(first, second);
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
