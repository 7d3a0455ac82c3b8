//! The handlers. Each changes state, or takes its snapshot, before its first await, and holds no map guard across one.

use sentential_engine::Refusal;
use sentential_ide::Obstacle;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::{LanguageServer, lsp_types as lsp};

use super::backend::Backend;
use super::capabilities::ClientAbilities;
use super::code_actions::{APPLY_COMMAND, Deferred};
use super::context::Context;
use super::host::blocking;
use super::views::{ViewParams, ViewResult};
use super::{parent, workspace};
use crate::files;

fn request_failed(message: String) -> Error {
    Error { code: ErrorCode::ServerError(-32803), message: message.into(), data: None }
}

fn failure(what: &str, refusal: Refusal) -> Error {
    request_failed(format!("{what}: {refusal}."))
}

impl Backend {
    pub async fn view(&self, params: ViewParams) -> Result<ViewResult> {
        let snapshot = self.documents.snapshot(&params.text_document.uri);
        let snapshot = snapshot.ok_or_else(|| Error::invalid_params("The document is not open."))?;
        self.with_context(snapshot, move |context| context.view(&params)).await?.map_err(|declined| {
            let is_over_budget = declined.obstacle() == Obstacle::OverBudget;
            let advice = if is_over_budget { " The setting `sentential.timeout` raises that limit." } else { "" };
            request_failed(declined.sentence() + advice)
        })
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: lsp::InitializeParams) -> Result<lsp::InitializeResult> {
        let abilities = self.abilities.get_or_init(|| ClientAbilities::new(params.capabilities));
        params.process_id.into_iter().for_each(parent::watch);
        if let Some(options) = &params.initialization_options {
            self.configuration.apply(options, false);
        }
        let listed = params.workspace_folders.into_iter().flatten().map(|folder| folder.uri).collect::<Vec<_>>();
        let folders = if listed.is_empty() { params.root_uri.into_iter().collect() } else { listed };
        for path in folders.iter().filter_map(|uri| uri.to_file_path().ok()) {
            self.folders.insert(path);
        }
        let server_info =
            lsp::ServerInfo { name: "sentential".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(lsp::InitializeResult { capabilities: abilities.server_capabilities(), server_info: Some(server_info) })
    }

    async fn initialized(&self, _: lsp::InitializedParams) {
        self.configuration.pull(self.abilities());
        if self.abilities().watches_files {
            let pattern = format!("**/*.{{{}}}", files::extensions().join(","));
            let registration = lsp::Registration {
                id: "referenced-files".into(),
                method: "workspace/didChangeWatchedFiles".into(),
                register_options: Some(serde_json::json!({"watchers": [{"globPattern": pattern}]})),
            };
            let client = self.client.clone();
            tokio::spawn(async move { client.register_capability(vec![registration]).await });
        }
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_change_configuration(&self, params: lsp::DidChangeConfigurationParams) {
        self.configuration.changed(&params.settings, self.abilities());
    }

    async fn did_change_workspace_folders(&self, params: lsp::DidChangeWorkspaceFoldersParams) {
        let path = |folder: &lsp::WorkspaceFolder| folder.uri.to_file_path().ok();
        for removed in params.event.removed.iter().filter_map(path) {
            self.folders.remove(&removed);
        }
        for added in params.event.added.iter().filter_map(path) {
            self.folders.insert(added);
        }
    }

    async fn did_open(&self, params: lsp::DidOpenTextDocumentParams) {
        self.open(params.text_document);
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
        let at = params.text_document_position_params;
        self.answer(&at.text_document, move |context| context.hover(at.position)).await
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
        let (mut folders, client) = (Vec::from_iter(self.folders.iter().map(|path| path.clone())), self.abilities());
        folders.sort();
        let found =
            blocking(move |cancelled| Some(workspace::symbols(open, &folders, &params.query, client, &cancelled)));
        found.await.ok_or_else(Error::internal_error)
    }

    async fn code_action(&self, params: lsp::CodeActionParams) -> Result<Option<lsp::CodeActionResponse>> {
        self.answer(&params.text_document.clone(), move |context| Some(context.code_actions(&params))).await
    }

    async fn code_action_resolve(&self, action: lsp::CodeAction) -> Result<lsp::CodeAction> {
        let Some(deferred) = action.data.clone().and_then(|data| serde_json::from_value::<Deferred>(data).ok()) else {
            return Ok(action);
        };
        let snapshot = self.documents.snapshot(&deferred.uri).filter(|snapshot| snapshot.version == deferred.version);
        let resolve =
            move |context: Context| match context.resolve(&action, &deferred).ok_or_else(Error::content_modified)? {
                Ok(edit) => Ok(lsp::CodeAction { edit: Some(edit), ..action }),
                Err(refusal) => Err(failure(&action.title, refusal)),
            };
        self.with_context(snapshot.ok_or_else(Error::content_modified)?, resolve).await?
    }

    async fn execute_command(&self, params: lsp::ExecuteCommandParams) -> Result<Option<Value>> {
        let unknown = || Error::invalid_params("Expected a command that `textDocument/codeAction` gave.");
        let (APPLY_COMMAND, [listed]) = (&*params.command, &params.arguments[..]) else { return Err(unknown()) };
        let action = self.code_action_resolve(serde_json::from_value(listed.clone()).map_err(|_| unknown())?).await?;
        let (client, edit) = (self.client.clone(), action.edit.ok_or_else(unknown)?);
        // Awaiting a client's answer inside a handler can deadlock.
        tokio::spawn(async move { client.apply_edit(edit).await });
        Ok(None)
    }
}
