//! What the client can do, flattened once, and what the server offers.

use serde_json::{Value, json};
use tower_lsp::lsp_types as lsp;

use super::code_actions::APPLY_COMMAND;
use super::positions::Encoding;
use sentential_ide::Token;

/// The parameters of `initialize`, in a form that tower-lsp takes.
///
/// It fails the request over one value that it does not know, though a later protocol may add to any enumeration. So the
/// capabilities travel untyped, as `experimental`, and any other field that it cannot read is left out.
pub fn made_readable(params: Option<&Value>) -> Value {
    let Some(Value::Object(fields)) = params else { return params.cloned().unwrap_or_default() };
    let mut readable = json!({"capabilities": {"experimental": fields.get("capabilities")}});
    for (name, value) in fields.iter().filter(|(name, _)| *name != "capabilities") {
        if serde_json::from_value::<lsp::InitializeParams>(json!({"capabilities": {}, name: value})).is_ok() {
            readable[name] = value.clone();
        }
    }
    readable
}

#[derive(Clone, Copy, Debug, Default)]
pub struct ClientAbilities {
    pub encoding: Encoding,
    pub markdown_hover: bool,
    pub related_information: bool,
    pub fades_unnecessary: bool,
    /// Without them an action is a command, whose edit the server then asks the client to apply.
    pub action_literals: bool,
    pub applies_edits: bool,
    pub prepares_renames: bool,
    /// Whether it copes with the kinds that came after the protocol's first version.
    pub any_completion_kind: bool,
    pub any_document_symbol_kind: bool,
    pub any_workspace_symbol_kind: bool,
    pub resolves_edits: bool,
    pub shows_disabled_actions: bool,
    pub versioned_edits: bool,
    pub creates_files: bool,
    pub watches_files: bool,
    pub pulls_settings: bool,
    pub snippets: bool,
    pub nested_symbols: bool,
    pub refreshes_lenses: bool,
    pub refreshes_hints: bool,
    /// Whether it wants `sentential/status` when the slow tier ends.
    pub wants_status: bool,
}

impl ClientAbilities {
    /// From the capabilities as [`made_readable`] has left them.
    pub fn new(capabilities: lsp::ClientCapabilities) -> Self {
        let json = capabilities.experimental.unwrap_or_default();
        let flag = |path: &str| json.pointer(path).is_some_and(|value| value == true);
        let list = |path: &str| json.pointer(path).and_then(|value| value.as_array());
        let lists = |path: &str, item: &str| list(path).is_some_and(|items| items.iter().any(|listed| listed == item));
        let tags = list("/textDocument/publishDiagnostics/tagSupport/valueSet");
        let versioned_edits = flag("/workspace/workspaceEdit/documentChanges");
        Self {
            encoding: if lists("/general/positionEncodings", "utf-8") { Encoding::Utf8 } else { Encoding::Utf16 },
            markdown_hover: lists("/textDocument/hover/contentFormat", "markdown"),
            related_information: flag("/textDocument/publishDiagnostics/relatedInformation"),
            // Before the protocol's version 3.15 was final, clients declared tags with `true`.
            fades_unnecessary: tags.is_some_and(|tags| tags.contains(&json!(lsp::DiagnosticTag::UNNECESSARY)))
                || flag("/textDocument/publishDiagnostics/tagSupport"),
            action_literals: json
                .pointer("/textDocument/codeAction/codeActionLiteralSupport")
                .is_some_and(Value::is_object),
            applies_edits: flag("/workspace/applyEdit"),
            prepares_renames: flag("/textDocument/rename/prepareSupport"),
            any_completion_kind: list("/textDocument/completion/completionItemKind/valueSet").is_some(),
            any_document_symbol_kind: list("/textDocument/documentSymbol/symbolKind/valueSet").is_some(),
            any_workspace_symbol_kind: list("/workspace/symbol/symbolKind/valueSet").is_some(),
            resolves_edits: flag("/textDocument/codeAction/dataSupport")
                && lists("/textDocument/codeAction/resolveSupport/properties", "edit"),
            shows_disabled_actions: flag("/textDocument/codeAction/disabledSupport"),
            versioned_edits,
            creates_files: versioned_edits && lists("/workspace/workspaceEdit/resourceOperations", "create"),
            watches_files: flag("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            snippets: flag("/textDocument/completion/completionItem/snippetSupport"),
            nested_symbols: flag("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            refreshes_lenses: flag("/workspace/codeLens/refreshSupport"),
            refreshes_hints: flag("/workspace/inlayHint/refreshSupport"),
            pulls_settings: flag("/workspace/configuration"),
            wants_status: flag("/experimental/statusNotification"),
        }
    }

    /// Diagnostics are only pushed: a client that could also pull them would show each twice.
    pub fn server_capabilities(&self) -> lsp::ServerCapabilities {
        let sync = lsp::TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(lsp::TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        };
        let actions = lsp::CodeActionOptions {
            code_action_kinds: Some(vec![
                lsp::CodeActionKind::QUICKFIX,
                lsp::CodeActionKind::REFACTOR_INLINE,
                lsp::CodeActionKind::REFACTOR_EXTRACT,
                lsp::CodeActionKind::REFACTOR_REWRITE,
            ]),
            resolve_provider: Some(true),
            ..Default::default()
        };
        let legend = lsp::SemanticTokensLegend {
            token_types: Token::TYPES.iter().copied().map(lsp::SemanticTokenType::new).collect(),
            token_modifiers: Token::MODIFIERS.iter().copied().map(lsp::SemanticTokenModifier::new).collect(),
        };
        let tokens = lsp::SemanticTokensOptions {
            legend,
            full: Some(lsp::SemanticTokensFullOptions::Bool(true)),
            ..Default::default()
        };
        let rename =
            lsp::RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
        let folders = lsp::WorkspaceFoldersServerCapabilities {
            supported: Some(true),
            change_notifications: Some(lsp::OneOf::Left(true)),
        };
        let commands = lsp::ExecuteCommandOptions { commands: vec![APPLY_COMMAND.into()], ..Default::default() };
        lsp::ServerCapabilities {
            position_encoding: Some(match self.encoding {
                Encoding::Utf8 => lsp::PositionEncodingKind::UTF8,
                Encoding::Utf16 => lsp::PositionEncodingKind::UTF16,
            }),
            text_document_sync: Some(sync.into()),
            definition_provider: Some(lsp::OneOf::Left(true)),
            references_provider: Some(lsp::OneOf::Left(true)),
            document_highlight_provider: Some(lsp::OneOf::Left(true)),
            document_symbol_provider: Some(lsp::OneOf::Left(true)),
            workspace_symbol_provider: Some(lsp::OneOf::Left(true)),
            inlay_hint_provider: Some(lsp::OneOf::Left(true)),
            document_formatting_provider: Some(lsp::OneOf::Left(true)),
            rename_provider: Some(if self.prepares_renames {
                lsp::OneOf::Right(rename)
            } else {
                lsp::OneOf::Left(true)
            }),
            completion_provider: Some(lsp::CompletionOptions {
                trigger_characters: Some(vec!["@".into(), "<".into()]),
                ..Default::default()
            }),
            semantic_tokens_provider: Some(tokens.into()),
            folding_range_provider: Some(true.into()),
            code_lens_provider: Some(lsp::CodeLensOptions { resolve_provider: None }),
            hover_provider: Some(true.into()),
            experimental: Some(json!({"sententialView": true})),
            code_action_provider: Some(if self.action_literals { actions.into() } else { true.into() }),
            execute_command_provider: (!self.action_literals).then_some(commands),
            workspace: Some(lsp::WorkspaceServerCapabilities {
                workspace_folders: Some(folders),
                file_operations: None,
            }),
            ..Default::default()
        }
    }
}
