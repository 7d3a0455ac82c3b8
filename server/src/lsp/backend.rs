//! The handlers. Each changes state, or takes its snapshot, before its first await, and holds no map guard across one.

use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use dashmap::DashMap;
use ropey::Rope;
use sentential_engine::syntax::FileKind;
use sentential_engine::{Budget, Refusal};
use serde_json::Value;
use tokio::sync::watch;
use tokio::task::JoinHandle;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::{Client, LanguageServer, lsp_types as lsp};

use super::capabilities::ClientAbilities;
use super::code_actions::Ticket;
use super::context::Context;
use super::document::{Snapshot, blocking};
use super::output::Output;
use super::positions::Text;
use super::references::Documents;
use super::uris::Spellings;
use super::views::ViewParams;
use super::worker::{Turns, Worker};
use super::{parent, to_proto, workspace};
use sentential_ide::views::Declined;
use sentential_ide::{self as features, Settings, hover};

const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);

pub struct Backend {
    client: Client,
    output: Output,
    spellings: Arc<Spellings>,
    abilities: OnceLock<ClientAbilities>,
    folders: OnceLock<Vec<PathBuf>>,
    settings: watch::Sender<Arc<Settings>>,
    /// Counts changes of the settings, so that a late answer to an earlier pull is ignored.
    settings_epoch: Arc<AtomicU64>,
    documents: Arc<Documents>,
    /// A closed document's worker stays here until it has cleared the diagnostics.
    workers: DashMap<lsp::Url, JoinHandle<()>>,
    turns: Arc<Turns>,
}

impl Backend {
    pub fn new(client: Client, output: Output, spellings: Arc<Spellings>) -> Self {
        Self {
            client,
            output,
            spellings,
            abilities: OnceLock::new(),
            folders: OnceLock::new(),
            settings: watch::Sender::default(),
            settings_epoch: Arc::default(),
            documents: Arc::default(),
            workers: DashMap::new(),
            turns: Arc::default(),
        }
    }

    fn abilities(&self) -> ClientAbilities {
        self.abilities.get().copied().unwrap_or_default()
    }

    fn snapshot(&self, uri: &lsp::Url) -> Option<Arc<Snapshot>> {
        self.documents.snapshot(uri)
    }

    /// Awaiting a client's answer inside a handler can deadlock, so a detached task does it.
    fn pull_settings(&self) {
        let (client, settings, epoch) = (self.client.clone(), self.settings.clone(), self.settings_epoch.clone());
        let refreshes = self.abilities().refreshes_hints;
        let asked_in = epoch.fetch_add(1, Ordering::Relaxed) + 1;
        tokio::spawn(async move {
            let item = lsp::ConfigurationItem { scope_uri: None, section: Some("sentential".into()) };
            let answer = client.configuration(vec![item]).await.unwrap_or_default();
            if let Some(json) =
                answer.first().filter(|json| json.is_object() && epoch.load(Ordering::Relaxed) == asked_in)
            {
                apply_settings(&client, &settings, json, refreshes);
            }
        });
    }

    async fn with_context<T: Send + 'static>(
        &self,
        snapshot: Arc<Snapshot>,
        work: impl FnOnce(Context) -> T + Send + 'static,
    ) -> Result<T> {
        let (settings, client, documents) = (self.settings.borrow().clone(), self.abilities(), self.documents.clone());
        let result = blocking(move |cancelled| {
            let share = |parts| settings.share_of_budget(parts).with_cancel(cancelled.clone());
            let budget = || share(1);
            work(Context {
                snapshot: &snapshot,
                documents: &documents,
                settings: &settings,
                client,
                budget: &budget,
                share_of_budget: &share,
            })
        });
        result.await.ok_or_else(Error::internal_error)
    }

    /// Answers from the document as it is now, or with nothing if it is not open.
    async fn answer<T: Send + 'static>(
        &self,
        document: &lsp::TextDocumentIdentifier,
        work: impl FnOnce(Context) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.snapshot(&document.uri) else { return Ok(None) };
        self.with_context(snapshot, work).await
    }

    pub async fn view(&self, params: ViewParams) -> Result<Value> {
        let snapshot = self.snapshot(&params.text_document.uri);
        let snapshot = snapshot.ok_or_else(|| Error::invalid_params("The document is not open."))?;
        self.with_context(snapshot, move |context| context.view(&params)).await?.map_err(|declined| {
            let is_over_budget = matches!(declined, Declined::OverBudget(_));
            let advice = if is_over_budget { " The setting `sentential.timeout` raises that limit." } else { "" };
            Error { code: REQUEST_FAILED, message: (declined.sentence() + advice).into(), data: None }
        })
    }
}

fn failure(what: &str, refusal: Refusal) -> Error {
    Error { code: REQUEST_FAILED, message: format!("{what}: {refusal}.").into(), data: None }
}

fn apply_settings(client: &Client, current: &watch::Sender<Arc<Settings>>, json: &Value, refreshes_hints: bool) {
    let (settings, complaints) = Settings::from_json(json);
    if **current.borrow() != settings {
        let hints = settings.hints;
        if current.send_replace(Arc::new(settings)).hints != hints && refreshes_hints {
            let client = client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
    }
    if !complaints.is_empty() {
        let client = client.clone();
        tokio::spawn(async move { client.show_message(lsp::MessageType::WARNING, complaints.join(" ")).await });
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: lsp::InitializeParams) -> Result<lsp::InitializeResult> {
        let abilities = self.abilities.get_or_init(|| ClientAbilities::new(&params.capabilities));
        params.process_id.into_iter().for_each(parent::watch);
        if let Some(options) = &params.initialization_options {
            apply_settings(&self.client, &self.settings, options, false);
        }
        let listed = params.workspace_folders.into_iter().flatten().map(|folder| folder.uri).collect::<Vec<_>>();
        let folders = if listed.is_empty() { params.root_uri.into_iter().collect() } else { listed };
        self.folders.get_or_init(|| folders.iter().filter_map(|uri| uri.to_file_path().ok()).collect());
        let server_info =
            lsp::ServerInfo { name: "sentential".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(lsp::InitializeResult { capabilities: abilities.server_capabilities(), server_info: Some(server_info) })
    }

    async fn initialized(&self, _: lsp::InitializedParams) {
        if self.abilities().pulls_settings {
            self.pull_settings();
        }
        if self.abilities().watches_files {
            let registration = lsp::Registration {
                id: "referenced-files".into(),
                method: "workspace/didChangeWatchedFiles".into(),
                register_options: Some(serde_json::json!({"watchers": [{"globPattern": "**/*.{cfg,aut,y,yy}"}]})),
            };
            let client = self.client.clone();
            tokio::spawn(async move { client.register_capability(vec![registration]).await });
        }
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_change_configuration(&self, params: lsp::DidChangeConfigurationParams) {
        if ["sentential", "severity", "timeout", "inlayHints"].iter().any(|key| params.settings.get(key).is_some()) {
            self.settings_epoch.fetch_add(1, Ordering::Relaxed);
            apply_settings(&self.client, &self.settings, &params.settings, self.abilities().refreshes_hints);
        } else if self.abilities().pulls_settings {
            self.pull_settings();
        }
    }

    async fn did_open(&self, params: lsp::DidOpenTextDocumentParams) {
        let lsp::TextDocumentItem { uri, language_id, version, text } = params.text_document;
        let kind = match &*language_id {
            "sentential-cfg" => Some(FileKind::Grammar),
            "sentential-aut" => Some(FileKind::Automaton),
            _ => features::kind_of_name(uri.path()),
        };
        let text = Text { rope: Rope::from_str(&text), encoding: self.abilities().encoding };
        let (sender, snapshots) = watch::channel(Snapshot::new(uri.clone(), version, text, kind));
        self.documents.open.insert(uri.clone(), sender);
        self.documents.recheck_dependants(&uri);
        let worker = Worker {
            client: self.client.clone(),
            spellings: self.spellings.clone(),
            abilities: self.abilities(),
            documents: self.documents.clone(),
            output: self.output.clone(),
            turns: self.turns.clone(),
        };
        let (earlier, settings) = (self.workers.remove(&uri), self.settings.subscribe());
        self.workers.retain(|_, task| !task.is_finished());
        let task = tokio::spawn(async move {
            if let Some((_, earlier)) = earlier {
                let _ = earlier.await;
            }
            worker.run(snapshots, settings).await;
        });
        self.workers.insert(uri, task);
    }

    async fn did_change(&self, params: lsp::DidChangeTextDocumentParams) {
        let lsp::VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        let Some(sender) = self.documents.open.get(&uri) else {
            return tracing::warn!("a change to {uri}, which is not open");
        };
        sender.send_modify(|snapshot| {
            let mut text = snapshot.text.clone();
            params.content_changes.iter().for_each(|change| text.replace(change.range, &change.text));
            *snapshot = snapshot.edited(version, text);
        });
        drop(sender);
        self.documents.recheck_dependants(&uri);
    }

    async fn did_close(&self, params: lsp::DidCloseTextDocumentParams) {
        let uri = params.text_document.uri;
        self.documents.open.remove(&uri);
        self.documents.forget_references(&uri);
        self.documents.recheck_dependants(&uri);
    }

    async fn did_change_watched_files(&self, params: lsp::DidChangeWatchedFilesParams) {
        params.changes.iter().for_each(|change| self.documents.recheck_dependants(&change.uri));
    }

    async fn hover(&self, params: lsp::HoverParams) -> Result<Option<lsp::Hover>> {
        let lsp::TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        let (Some(snapshot), client) = (self.snapshot(&text_document.uri), self.abilities()) else { return Ok(None) };
        let answer = blocking(move |cancelled| {
            let budget = Budget::steps(hover::STEPS).with_cancel(cancelled);
            let found = hover::at(snapshot.reading(), &snapshot.slow(), snapshot.text.offset(position), &budget)?;
            Some(to_proto::hover(&snapshot, client, found))
        });
        answer.await.ok_or_else(Error::internal_error)
    }

    async fn goto_definition(&self, params: lsp::GotoDefinitionParams) -> Result<Option<lsp::GotoDefinitionResponse>> {
        let at = params.text_document_position_params;
        self.answer(&at.text_document, move |context| Some(context.definition(at.position))).await
    }

    async fn references(&self, params: lsp::ReferenceParams) -> Result<Option<Vec<lsp::Location>>> {
        let at = params.text_document_position;
        self.answer(&at.text_document, move |context| {
            Some(context.references(at.position, params.context.include_declaration))
        })
        .await
    }

    async fn document_highlight(
        &self,
        params: lsp::DocumentHighlightParams,
    ) -> Result<Option<Vec<lsp::DocumentHighlight>>> {
        let at = params.text_document_position_params;
        self.answer(&at.text_document, move |context| Some(context.highlights(at.position))).await
    }

    async fn prepare_rename(
        &self,
        params: lsp::TextDocumentPositionParams,
    ) -> Result<Option<lsp::PrepareRenameResponse>> {
        self.answer(&params.text_document, move |context| context.prepare_rename(params.position)).await
    }

    async fn completion(&self, params: lsp::CompletionParams) -> Result<Option<lsp::CompletionResponse>> {
        let at = params.text_document_position;
        self.answer(&at.text_document, move |context| Some(context.completions(at.position))).await
    }

    async fn document_symbol(&self, params: lsp::DocumentSymbolParams) -> Result<Option<lsp::DocumentSymbolResponse>> {
        self.answer(&params.text_document, move |context| Some(context.document_symbols())).await
    }

    async fn semantic_tokens_full(
        &self,
        params: lsp::SemanticTokensParams,
    ) -> Result<Option<lsp::SemanticTokensResult>> {
        self.answer(&params.text_document, move |context| Some(context.semantic_tokens())).await
    }

    async fn folding_range(&self, params: lsp::FoldingRangeParams) -> Result<Option<Vec<lsp::FoldingRange>>> {
        self.answer(&params.text_document, move |context| Some(context.folds())).await
    }

    async fn inlay_hint(&self, params: lsp::InlayHintParams) -> Result<Option<Vec<lsp::InlayHint>>> {
        self.answer(&params.text_document, move |context| Some(context.inlay_hints(params.range))).await
    }

    async fn code_lens(&self, params: lsp::CodeLensParams) -> Result<Option<Vec<lsp::CodeLens>>> {
        self.answer(&params.text_document, move |context| Some(context.lenses())).await
    }

    async fn formatting(&self, params: lsp::DocumentFormattingParams) -> Result<Option<Vec<lsp::TextEdit>>> {
        self.answer(&params.text_document, move |context| context.formatting()).await
    }

    async fn rename(&self, params: lsp::RenameParams) -> Result<Option<lsp::WorkspaceEdit>> {
        let at = params.text_document_position;
        let edit = self.answer(&at.text_document, move |context| context.rename(at.position, &params.new_name)).await?;
        edit.transpose().map_err(|refusal| failure("Cannot rename", refusal))
    }

    async fn symbol(&self, params: lsp::WorkspaceSymbolParams) -> Result<Option<Vec<lsp::SymbolInformation>>> {
        let mut open = self.documents.snapshots();
        open.sort_by(|a, b| a.uri.cmp(&b.uri));
        let (folders, encoding) = (self.folders.get().cloned().unwrap_or_default(), self.abilities().encoding);
        let found =
            blocking(move |cancelled| Some(workspace::symbols(open, &folders, &params.query, encoding, &cancelled)));
        found.await.ok_or_else(Error::internal_error)
    }

    async fn code_action(&self, params: lsp::CodeActionParams) -> Result<Option<lsp::CodeActionResponse>> {
        let Some(snapshot) = self.snapshot(&params.text_document.uri) else { return Ok(None) };
        self.with_context(snapshot, move |context| Some(context.list(&params))).await
    }

    async fn code_action_resolve(&self, action: lsp::CodeAction) -> Result<lsp::CodeAction> {
        let Some(ticket) = action.data.clone().and_then(|data| serde_json::from_value::<Ticket>(data).ok()) else {
            return Ok(action);
        };
        let snapshot = self.snapshot(&ticket.uri).filter(|snapshot| snapshot.version == ticket.version);
        let resolve =
            move |context: Context| match context.resolve(&action, &ticket).ok_or_else(Error::content_modified)? {
                Ok(edit) => Ok(lsp::CodeAction { edit: Some(edit), ..action }),
                Err(refusal) => Err(failure(&action.title, refusal)),
            };
        self.with_context(snapshot.ok_or_else(Error::content_modified)?, resolve).await?
    }
}
