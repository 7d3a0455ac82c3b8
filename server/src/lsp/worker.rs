//! The two tiers. One task publishes for each document, so an older result can never follow a newer one.

use std::sync::Arc;

use serde_json::{Value, json};
use tokio::sync::{Semaphore, watch};
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::{Notification, PublishDiagnostics};
use tower_lsp::lsp_types::{Diagnostic, Url};

use super::capabilities::ClientAbilities;
use super::document::{Snapshot, blocking};
use super::to_proto;
use super::uris::Spellings;
use crate::features::{Settings, SlowResults, diagnostics};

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
            let published = fast_tier(snapshot.clone(), previous.replace(snapshot.clone()), current.clone()).await;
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
        // A failing `@accept` should not wait for the ambiguity search, nor for another document's.
        for searches in [false, true] {
            let _turn = if searches { self.searches.acquire().await.ok() } else { None };
            let (searched, settings) = (snapshot.clone(), settings.clone());
            let stage = blocking(move |cancelled| {
                let (reading, budget) = (searched.reading(), || settings.budget().with_cancel(cancelled.clone()));
                let results = match searches {
                    true => searched.slow().with_searches(reading, &settings, budget),
                    false if reading.directives().is_empty() => return None,
                    false => searched.slow().with_word_tests(reading, &budget()),
                };
                Some((diagnose(&searched, &results, &settings), results))
            });
            let Some((diagnostics, results)) = stage.await.flatten() else { continue };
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
) -> Vec<Diagnostic> {
    let work = blocking(move |_| {
        if let Some(previous) = previous {
            snapshot.set_slow(previous.slow().carried(previous.reading(), snapshot.reading()));
        }
        diagnose(&snapshot, &snapshot.slow(), &settings)
    });
    work.await.unwrap_or_default()
}

fn diagnose(snapshot: &Snapshot, slow: &SlowResults, settings: &Settings) -> Vec<Diagnostic> {
    let found = diagnostics::all(snapshot.reading(), slow, settings);
    found.iter().map(|diagnostic| to_proto::diagnostic(snapshot, diagnostic)).collect()
}
