//! The settings, which the client may push and the server may pull.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use sentential_ide::Settings;
use serde_json::Value;
use tokio::sync::watch;
use tower_lsp::{Client, lsp_types as lsp};

use super::capabilities::ClientAbilities;

#[derive(Clone)]
pub struct Configuration {
    client: Client,
    pub settings: watch::Sender<Arc<Settings>>,
    /// Counts changes of the settings, so that a late answer to an earlier pull is ignored.
    changes: Arc<AtomicU64>,
}

impl Configuration {
    pub fn new(client: Client) -> Self {
        Self { client, settings: watch::Sender::default(), changes: Arc::default() }
    }

    /// Takes the settings that came with a notice of change, or asks for them if none did.
    pub fn changed(&self, json: &Value, abilities: ClientAbilities) {
        if Settings::are_in(json) {
            self.changes.fetch_add(1, Ordering::Relaxed);
            self.apply(json, abilities.refreshes_hints);
        } else {
            self.pull(abilities);
        }
    }

    /// Awaiting a client's answer inside a handler can deadlock, so a detached task does it.
    pub fn pull(&self, abilities: ClientAbilities) {
        if !abilities.pulls_settings {
            return;
        }
        let (this, asked_after) = (self.clone(), self.changes.fetch_add(1, Ordering::Relaxed) + 1);
        tokio::spawn(async move {
            let item = lsp::ConfigurationItem { scope_uri: None, section: Some("sentential".into()) };
            let answer = this.client.configuration(vec![item]).await.unwrap_or_default();
            if let Some(json) = answer.first()
                && json.is_object()
                && this.changes.load(Ordering::Relaxed) == asked_after
            {
                this.apply(json, abilities.refreshes_hints);
            }
        });
    }

    pub fn apply(&self, json: &Value, refreshes_hints: bool) {
        let (settings, complaints) = Settings::from_json(json);
        let earlier = self.settings.borrow().clone();
        if refreshes_hints && !settings.has_same_hints(&earlier) {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
        if *earlier != settings {
            self.settings.send_replace(Arc::new(settings));
        }
        if !complaints.is_empty() {
            let client = self.client.clone();
            tokio::spawn(async move { client.show_message(lsp::MessageType::WARNING, complaints.join(" ")).await });
        }
    }
}
