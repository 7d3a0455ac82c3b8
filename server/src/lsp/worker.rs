//! The two tiers. One task publishes for each document, so an older result can never follow a newer one.

use std::sync::Arc;

use serde_json::{Value, json};
use tokio::sync::{Semaphore, watch};
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::{Notification, PublishDiagnostics};
use tower_lsp::lsp_types::{Diagnostic, Url};

use super::capabilities::ClientAbilities;
use super::document::{Snapshot, blocking};
use super::references::Documents;
use super::to_proto;
use super::uris::Spellings;
use crate::features::{Settings, SlowResults, Stage, diagnostics};

/// `publishDiagnostics` as plain JSON, so that the URI can be respelled.
enum Publish {}

impl Notification for Publish {
    type Params = Value;
    const METHOD: &str = PublishDiagnostics::METHOD;
}

enum Status {}

impl Notification for Status {
    type Params = Value;
    const METHOD: &str = "sentential/status";
}

pub struct Worker {
    pub client: Client,
    pub spellings: Arc<Spellings>,
    pub abilities: ClientAbilities,
    pub documents: Arc<Documents>,
    /// Limits how many documents are searched at once.
    pub searches: Arc<Semaphore>,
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
            let Some(published) =
                fast_tier(snapshot.clone(), previous.replace(snapshot.clone()), current.clone()).await
            else {
                // The analysis panicked. What was published before is out of date, and the next edit tries again.
                previous = None;
                self.publish(&snapshot.uri, Some(snapshot.version), &[]).await;
                if snapshots.changed().await.is_err() {
                    return;
                }
                continue;
            };
            self.publish(&snapshot.uri, Some(snapshot.version), &published).await;
            let slow_tier_then_idle = async {
                self.slow_tier(snapshot.clone(), current, published).await;
                std::future::pending().await
            };
            let changed = tokio::select! {
                biased;
                changed = snapshots.changed() => changed,
                changed = settings.changed() => changed,
                never = slow_tier_then_idle => never,
            };
            if changed.is_err() {
                return self.publish(&snapshot.uri, None, &[]).await;
            }
        }
    }

    async fn slow_tier(&self, snapshot: Arc<Snapshot>, settings: Arc<Settings>, mut published: Vec<Diagnostic>) {
        self.documents.forget_references(&snapshot.uri);
        for stage in Stage::ALL.into_iter().filter(|stage| stage.has_work(snapshot.reading())) {
            // The file's own tests should not wait for another document's search.
            let _turn = if stage == Stage::Searches { self.searches.acquire().await.ok() } else { None };
            let (searched, settings, documents) = (snapshot.clone(), settings.clone(), self.documents.clone());
            let work = blocking(move |cancelled| {
                let budget = || settings.budget().with_cancel(cancelled.clone());
                let lookup = |written: &str| documents.look_up(&searched.uri, written);
                let results = searched.slow().after(stage, searched.reading(), &settings, &lookup, budget);
                (diagnose(&searched, &results, &settings), results)
            });
            let Some((diagnostics, results)) = work.await else { continue };
            snapshot.set_slow(results);
            if diagnostics != published {
                self.publish(&snapshot.uri, Some(snapshot.version), &diagnostics).await;
                published = diagnostics;
            }
        }
        if self.abilities.refreshes_lenses {
            // The lens has the verdict. The client's answer is awaited elsewhere, since it may be slow to come.
            let client = self.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
        if self.abilities.wants_status {
            self.notify::<Status>(
                json!({"uri": snapshot.uri, "version": snapshot.version, "verdict": snapshot.slow().verdict_name()}),
            )
            .await;
        }
    }

    async fn publish(&self, uri: &Url, version: Option<i32>, diagnostics: &[Diagnostic]) {
        let mut params = json!({"uri": uri, "diagnostics": diagnostics});
        if let Some(version) = version {
            params["version"] = version.into();
        }
        self.notify::<Publish>(params).await;
    }

    async fn notify<N: Notification<Params = Value>>(&self, mut params: Value) {
        self.spellings.restore(&mut params);
        self.client.send_notification::<N>(params).await;
    }
}

/// What the last search found is carried over, so that it does not flicker while the next one runs.
async fn fast_tier(
    snapshot: Arc<Snapshot>,
    previous: Option<Arc<Snapshot>>,
    settings: Arc<Settings>,
) -> Option<Vec<Diagnostic>> {
    let work = blocking(move |_| {
        if let Some(previous) = previous {
            snapshot.set_slow(previous.slow().carried(previous.reading(), snapshot.reading()));
        }
        diagnose(&snapshot, &snapshot.slow(), &settings)
    });
    work.await
}

fn diagnose(snapshot: &Snapshot, slow: &SlowResults, settings: &Settings) -> Vec<Diagnostic> {
    let found = diagnostics::all(snapshot.reading(), slow, settings);
    found.iter().map(|diagnostic| to_proto::diagnostic(snapshot, diagnostic)).collect()
}
