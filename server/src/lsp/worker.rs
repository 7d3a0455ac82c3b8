//! The two tiers. One task publishes for each document, so an older result can never follow a newer one.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde_json::json;
use tokio::sync::{Semaphore, watch};
use tower_lsp::Client;
use tower_lsp::lsp_types::{Diagnostic, PublishDiagnosticsParams, Url};

use super::capabilities::ClientAbilities;
use super::documents::Documents;
use super::host::{Job, blocking};
use super::output::Output;
use super::snapshot::Snapshot;
use super::to_proto;
use super::uris::Spellings;
use sentential_ide::{Document, Settings, Stage};

/// Where the fast tier takes longer than this, a search that the next keystroke would stop is not worth its memory.
const SLOW_TO_READ: Duration = Duration::from_millis(20);
const TYPING_PAUSE: Duration = Duration::from_millis(300);

/// How many documents may be in the slow tier at once, so that threads stay free for the fast one and for requests.
pub struct SlowTierPermits {
    tests: Semaphore,
    searches: Semaphore,
}

impl Default for SlowTierPermits {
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
    pub permits: Arc<SlowTierPermits>,
}

impl Worker {
    /// Runs until the document is closed. Edits that arrive during the fast tier are taken together.
    pub async fn run(
        self,
        mut snapshots: watch::Receiver<Arc<Snapshot>>,
        mut settings: watch::Receiver<Arc<Settings>>,
    ) {
        let mut is_edit = false;
        loop {
            let (snapshot, current) = (snapshots.borrow_and_update().clone(), settings.borrow_and_update().clone());
            let start = Instant::now();
            let fast = self.fast_tier(snapshot.clone(), current.clone()).await;
            let waits = is_edit && start.elapsed() > SLOW_TO_READ;
            // After a panic what was published before is out of date, and the next edit tries again.
            self.publish(fast.as_deref().unwrap_or(&self.params(&snapshot.uri, Some(snapshot.version), Vec::new())))
                .await;
            is_edit = fast.is_some();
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

    /// The parameters to publish, or nothing after a panic.
    async fn fast_tier(&self, snapshot: Arc<Snapshot>, settings: Arc<Settings>) -> Option<String> {
        let (worker, read) = (self.clone(), snapshot.clone());
        let work = blocking(move |cancelled| {
            worker.diagnose(&read, &read.document(), &worker.job(&read, &settings, &cancelled))
        });
        let params = work.await;
        if params.is_none() {
            snapshot.distrust();
        }
        params
    }

    async fn slow_tier(&self, snapshot: Arc<Snapshot>, settings: Arc<Settings>, mut published: String) {
        self.documents.forget_references(&snapshot.uri);
        for stage in snapshot.document().stages() {
            // The file's own tests should not wait for another document's search.
            let _permit =
                if stage == Stage::Searches { &self.permits.searches } else { &self.permits.tests }.acquire().await;
            let (searched, settings, worker) = (snapshot.clone(), settings.clone(), self.clone());
            let work = blocking(move |cancelled| {
                let (mut document, host) = (searched.document(), worker.job(&searched, &settings, &cancelled));
                document.search(stage, &host);
                let is_wanted = !cancelled.load(Ordering::Relaxed);
                is_wanted.then(|| (worker.diagnose(&searched, &document, &host), document))
            });
            let Some((diagnostics, document)) = work.await.flatten() else { continue };
            snapshot.set_document(document);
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
            let document = snapshot.document();
            let status = json!({
                "uri": snapshot.uri,
                "version": snapshot.version,
                "verdict": document.verdict(),
                "assumptions": document.assumptions(),
            });
            self.output.notify("sentential/status", &self.spellings.serialise(&snapshot.uri, &status)).await;
        }
    }

    fn job<'a>(&'a self, snapshot: &'a Snapshot, settings: &'a Settings, cancelled: &'a Arc<AtomicBool>) -> Job<'a> {
        Job { uri: &snapshot.uri, documents: &self.documents, settings, cancelled }
    }

    /// The parameters of the notification, as JSON.
    fn diagnose(&self, snapshot: &Snapshot, document: &Document, host: &Job) -> String {
        let found = document.diagnostics(host);
        let converted =
            found.iter().map(|diagnostic| to_proto::diagnostic(snapshot, self.abilities, diagnostic)).collect();
        self.params(&snapshot.uri, Some(snapshot.version), converted)
    }

    fn params(&self, uri: &Url, version: Option<i32>, diagnostics: Vec<Diagnostic>) -> String {
        self.spellings.serialise(uri, &PublishDiagnosticsParams::new(uri.clone(), diagnostics, version))
    }

    async fn publish(&self, params: &str) {
        self.output.notify("textDocument/publishDiagnostics", params).await;
    }
}
