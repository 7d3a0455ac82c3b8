//! The two tiers. One task publishes for each document, so an older result can never follow a newer one.

use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::json;
use tokio::sync::{Semaphore, watch};
use tower_lsp::Client;
use tower_lsp::lsp_types::{Diagnostic, PublishDiagnosticsParams, Url};

use super::capabilities::ClientAbilities;
use super::document::{Snapshot, blocking};
use super::output::Output;
use super::references::Documents;
use super::to_proto;
use super::uris::Spellings;
use sentential_ide::{Settings, SlowResults, Stage, diagnostics};

/// Where the fast tier takes longer than this, a search that the next keystroke would stop is not worth its memory.
const SLOW_TO_READ: Duration = Duration::from_millis(20);
const TYPING_PAUSE: Duration = Duration::from_millis(300);

/// How many documents may be in the slow tier at once, so that threads stay free for the fast one and for requests.
pub struct Turns {
    tests: Semaphore,
    searches: Semaphore,
}

impl Default for Turns {
    fn default() -> Self {
        let cores = std::thread::available_parallelism().map_or(1, |cores| cores.get());
        Self { tests: Semaphore::new(4), searches: Semaphore::new((cores - 1).clamp(1, 4)) }
    }
}

#[derive(Clone)]
pub struct Worker {
    pub client: Client,
    pub output: Output,
    pub spellings: Arc<Spellings>,
    pub abilities: ClientAbilities,
    pub documents: Arc<Documents>,
    pub turns: Arc<Turns>,
}

impl Worker {
    /// Runs until the document is closed. Edits that arrive during the fast tier are taken together.
    pub async fn run(
        self,
        mut snapshots: watch::Receiver<Arc<Snapshot>>,
        mut settings: watch::Receiver<Arc<Settings>>,
    ) {
        let mut previous: Option<Arc<Snapshot>> = None;
        loop {
            let (snapshot, current) = (snapshots.borrow_and_update().clone(), settings.borrow_and_update().clone());
            let (start, is_edit) = (Instant::now(), previous.is_some());
            let fast = self.fast_tier(snapshot.clone(), previous.take(), current.clone()).await;
            let waits = is_edit && start.elapsed() > SLOW_TO_READ;
            // After a panic what was published before is out of date, and the next edit tries again.
            self.publish(fast.as_deref().unwrap_or(&self.params(&snapshot.uri, Some(snapshot.version), Vec::new())))
                .await;
            previous = fast.is_some().then(|| snapshot.clone());
            let slow_tier_then_idle = async {
                if waits {
                    tokio::time::sleep(TYPING_PAUSE).await;
                }
                if let Some(published) = fast {
                    self.slow_tier(snapshot.clone(), current, published).await;
                }
                std::future::pending().await
            };
            let changed = tokio::select! {
                biased;
                changed = snapshots.changed() => changed,
                changed = settings.changed() => changed,
                never = slow_tier_then_idle => never,
            };
            if changed.is_err() {
                return self.publish(&self.params(&snapshot.uri, None, Vec::new())).await;
            }
        }
    }

    /// What the last search found is carried over, so that it does not flicker while the next one runs.
    async fn fast_tier(
        &self,
        snapshot: Arc<Snapshot>,
        previous: Option<Arc<Snapshot>>,
        settings: Arc<Settings>,
    ) -> Option<String> {
        let worker = self.clone();
        let work = blocking(move |_| {
            if let Some(previous) = previous {
                snapshot.set_slow(previous.slow().carried(previous.reading(), snapshot.reading()));
            }
            worker.diagnose(&snapshot, &snapshot.slow(), &settings)
        });
        work.await
    }

    async fn slow_tier(&self, snapshot: Arc<Snapshot>, settings: Arc<Settings>, mut published: String) {
        self.documents.forget_references(&snapshot.uri);
        for stage in Stage::ALL.into_iter().filter(|stage| stage.has_work(snapshot.reading())) {
            // The file's own tests should not wait for another document's search.
            let _turn = if stage == Stage::Searches { &self.turns.searches } else { &self.turns.tests }.acquire().await;
            let (searched, settings, worker) = (snapshot.clone(), settings.clone(), self.clone());
            let work = blocking(move |cancelled| {
                let budget = || settings.budget().with_cancel(cancelled.clone());
                let lookup = |written: &str| worker.documents.look_up(&searched.uri, written);
                let results = searched.slow().after(stage, searched.reading(), &settings, &lookup, budget);
                let is_wanted = !cancelled.load(std::sync::atomic::Ordering::Relaxed);
                is_wanted.then(|| (worker.diagnose(&searched, &results, &settings), results))
            });
            let Some((diagnostics, results)) = work.await.flatten() else { continue };
            snapshot.set_slow(results);
            if diagnostics != published {
                self.publish(&diagnostics).await;
                published = diagnostics;
            }
        }
        if self.abilities.refreshes_lenses {
            // The lens has the verdict. The client's answer is awaited elsewhere, since it may be slow to come.
            let client = self.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
        if self.abilities.wants_status {
            let status =
                json!({"uri": snapshot.uri, "version": snapshot.version, "verdict": snapshot.slow().verdict_name()});
            self.output.notify("sentential/status", &self.spellings.serialise(&snapshot.uri, &status)).await;
        }
    }

    /// The parameters of the notification, as JSON.
    fn diagnose(&self, snapshot: &Snapshot, slow: &SlowResults, settings: &Settings) -> String {
        let found = diagnostics::all(snapshot.reading(), slow, settings);
        let converted = found.iter().map(|diagnostic| to_proto::diagnostic(snapshot, diagnostic)).collect();
        self.params(&snapshot.uri, Some(snapshot.version), converted)
    }

    fn params(&self, uri: &Url, version: Option<i32>, diagnostics: Vec<Diagnostic>) -> String {
        self.spellings.serialise(uri, &PublishDiagnosticsParams::new(uri.clone(), diagnostics, version))
    }

    async fn publish(&self, params: &str) {
        self.output.notify("textDocument/publishDiagnostics", params).await;
    }
}
