//! What the client can do, flattened once, and what the server offers.

use tower_lsp::lsp_types as lsp;

use super::positions::Encoding;
use sentential_ide::Token;

#[derive(Clone, Copy, Debug, Default)]
pub struct ClientAbilities {
    pub encoding: Encoding,
    pub markdown_hover: bool,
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
    pub fn new(capabilities: &lsp::ClientCapabilities) -> Self {
        let json = serde_json::to_value(capabilities).unwrap_or_default();
        let flag = |path: &str| json.pointer(path).is_some_and(|value| value == true);
        let list = |path: &str| json.pointer(path).and_then(|value| value.as_array());
        let lists = |path: &str, item: &str| list(path).is_some_and(|items| items.iter().any(|listed| listed == item));
        let formats = "/textDocument/hover/contentFormat";
        Self {
            encoding: if lists("/general/positionEncodings", "utf-8") { Encoding::Utf8 } else { Encoding::Utf16 },
            markdown_hover: list(formats).is_none() || lists(formats, "markdown"),
            resolves_edits: flag("/textDocument/codeAction/dataSupport")
                && lists("/textDocument/codeAction/resolveSupport/properties", "edit"),
            shows_disabled_actions: flag("/textDocument/codeAction/disabledSupport"),
            versioned_edits: flag("/workspace/workspaceEdit/documentChanges"),
            creates_files: lists("/workspace/workspaceEdit/resourceOperations", "create"),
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
            rename_provider: Some(lsp::OneOf::Right(rename)),
            completion_provider: Some(lsp::CompletionOptions {
                trigger_characters: Some(vec!["@".into(), "<".into()]),
                ..Default::default()
            }),
            semantic_tokens_provider: Some(tokens.into()),
            folding_range_provider: Some(true.into()),
            code_lens_provider: Some(lsp::CodeLensOptions { resolve_provider: None }),
            hover_provider: Some(true.into()),
            experimental: Some(serde_json::json!({"sententialView": true})),
            code_action_provider: Some(actions.into()),
            ..Default::default()
        }
    }
}
