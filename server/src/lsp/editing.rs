//! The editing features in the protocol's types. Each reads one snapshot.

use sentential_engine::Refusal;
use sentential_engine::syntax::Span;
use tower_lsp::lsp_types as lsp;

use super::context::Context;
use super::{plain_text, to_proto};
use sentential_ide::{Completion, CompletionKind, Fold, Label, Occurrence, OutlineEntry};

impl Context<'_> {
    pub fn hover(&self, position: lsp::Position) -> Option<lsp::Hover> {
        let hover = self.document.hover(self.snapshot.text.offset(position), &self.host)?;
        let (kind, value) = if self.client.markdown_hover {
            (lsp::MarkupKind::Markdown, hover.markdown)
        } else {
            (lsp::MarkupKind::PlainText, plain_text::from_markdown(&hover.markdown))
        };
        Some(lsp::Hover {
            contents: lsp::HoverContents::Markup(lsp::MarkupContent { kind, value }),
            range: Some(self.snapshot.text.range(hover.span)),
        })
    }

    fn occurrences(&self, position: lsp::Position) -> impl Iterator<Item = Occurrence> {
        self.document.occurrences(self.snapshot.text.offset(position)).into_iter()
    }

    fn location(&self, span: Span) -> lsp::Location {
        lsp::Location::new(self.snapshot.uri.clone(), self.snapshot.text.range(span))
    }

    pub fn definition(&self, position: lsp::Position) -> lsp::GotoDefinitionResponse {
        self.occurrences(position)
            .filter(|found| found.defines)
            .map(|found| self.location(found.span))
            .collect::<Vec<_>>()
            .into()
    }

    pub fn references(&self, position: lsp::Position, with_definitions: bool) -> Vec<lsp::Location> {
        self.occurrences(position)
            .filter(|found| with_definitions || !found.defines)
            .map(|found| self.location(found.span))
            .collect()
    }

    pub fn highlights(&self, position: lsp::Position) -> Vec<lsp::DocumentHighlight> {
        let kind =
            |defines: bool| if defines { lsp::DocumentHighlightKind::WRITE } else { lsp::DocumentHighlightKind::READ };
        self.occurrences(position)
            .map(|found| lsp::DocumentHighlight {
                range: self.snapshot.text.range(found.span),
                kind: Some(kind(found.defines)),
            })
            .collect()
    }

    pub fn prepare_rename(&self, position: lsp::Position) -> Option<lsp::PrepareRenameResponse> {
        let span = self.document.renameable(self.snapshot.text.offset(position))?;
        let placeholder = self.snapshot.text.rope.byte_slice(span.start..span.end).to_string();
        Some(lsp::PrepareRenameResponse::RangeWithPlaceholder { range: self.snapshot.text.range(span), placeholder })
    }

    pub fn rename(&self, position: lsp::Position, new_name: &str) -> Option<Result<lsp::WorkspaceEdit, Refusal>> {
        let edits = self.document.rename(self.snapshot.text.offset(position), new_name)?;
        Some(edits.map(|edits| to_proto::workspace_edit(self.snapshot, self.client, edits)))
    }

    pub fn completions(&self, position: lsp::Position) -> lsp::CompletionResponse {
        let text = &self.snapshot.text;
        let offset = text.offset(position);
        let before = text.rope.byte_slice(text.rope.line_to_byte(text.rope.byte_to_line(offset))..offset).to_string();
        let completions = self.document.completions(offset, &before);
        let range = text.range(completions.replaced);
        let convert = |item: Completion| lsp::CompletionItem {
            kind: Some(completion_kind(item.kind, self.client.any_completion_kind)),
            detail: (!item.detail.is_empty()).then_some(item.detail),
            insert_text_format: (item.kind == CompletionKind::Snippet).then_some(lsp::InsertTextFormat::SNIPPET),
            filter_text: (item.filter != item.label).then_some(item.filter),
            text_edit: Some(lsp::TextEdit::new(range, item.insert).into()),
            label: item.label,
            ..Default::default()
        };
        completions
            .items
            .into_iter()
            .filter(|item| item.kind != CompletionKind::Snippet || self.client.snippets)
            .map(convert)
            .collect::<Vec<_>>()
            .into()
    }

    pub fn document_symbols(&self) -> lsp::DocumentSymbolResponse {
        if !self.client.nested_symbols {
            return to_proto::symbols(self.snapshot, "", self.client.any_document_symbol_kind).into();
        }
        #[expect(deprecated, reason = "the protocol's type requires the field")]
        let convert = |entry: OutlineEntry| lsp::DocumentSymbol {
            kind: to_proto::symbol_kind(&entry, self.client.any_document_symbol_kind),
            range: self.snapshot.text.range(entry.span),
            selection_range: self.snapshot.text.range(entry.name_span),
            name: entry.name,
            detail: None,
            tags: None,
            deprecated: None,
            children: None,
        };
        self.document.outline().into_iter().map(convert).collect::<Vec<_>>().into()
    }

    /// Not every client takes a token of several lines, so a block comment is one token on each.
    pub fn semantic_tokens(&self) -> lsp::SemanticTokensResult {
        let text = &self.snapshot.text;
        let (mut data, mut previous) = (Vec::new(), lsp::Position::default());
        for token in self.document.tokens() {
            let range = text.range(token.span);
            for line in range.start.line..=range.end.line {
                let start = range.start.max(lsp::Position::new(line, 0));
                let end = if line == range.end.line {
                    range.end
                } else {
                    text.position(text.offset(lsp::Position::new(line, u32::MAX)))
                };
                if start < end {
                    let delta_start = start.character - if line == previous.line { previous.character } else { 0 };
                    let length = end.character - start.character;
                    data.push(lsp::SemanticToken {
                        delta_line: line - previous.line,
                        delta_start,
                        length,
                        token_type: token.token_type,
                        token_modifiers_bitset: token.modifiers,
                    });
                    previous = start;
                }
            }
        }
        lsp::SemanticTokens { result_id: None, data }.into()
    }

    pub fn folds(&self) -> Vec<lsp::FoldingRange> {
        let text = &self.snapshot.text;
        let convert = |Fold { span, is_comment, .. }| lsp::FoldingRange {
            start_line: text.position(span.start).line,
            end_line: text.position(span.end).line,
            kind: is_comment.then_some(lsp::FoldingRangeKind::Comment),
            ..Default::default()
        };
        self.document.folds().into_iter().map(convert).filter(|fold| fold.start_line < fold.end_line).collect()
    }

    pub fn inlay_hints(&self, visible: lsp::Range) -> Vec<lsp::InlayHint> {
        let convert = |hint: Label| lsp::InlayHint {
            position: self.snapshot.text.position(hint.span.start),
            label: hint.text.into(),
            kind: Some(lsp::InlayHintKind::TYPE),
            padding_left: Some(true),
            padding_right: None,
            text_edits: None,
            tooltip: None,
            data: None,
        };
        self.document.hints(self.snapshot.text.span(visible), &self.host).into_iter().map(convert).collect()
    }

    /// A lens with an empty command is plain text.
    pub fn lenses(&self) -> Vec<lsp::CodeLens> {
        let convert = |Label { span, text: title, .. }| lsp::CodeLens {
            range: self.snapshot.text.range(span),
            command: Some(lsp::Command::new(title, String::new(), None)),
            data: None,
        };
        self.document.lenses().into_iter().map(convert).collect()
    }

    /// A file with errors is left alone without complaint, since editors format on saving.
    pub fn formatting(&self) -> Option<Vec<lsp::TextEdit>> {
        Some(to_proto::text_edits(self.snapshot, self.document.format().ok()?))
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn completion_kind(kind: CompletionKind, any_kind: bool) -> lsp::CompletionItemKind {
    match kind {
        CompletionKind::Nonterminal => lsp::CompletionItemKind::CLASS,
        CompletionKind::Terminal if any_kind => lsp::CompletionItemKind::CONSTANT,
        CompletionKind::Terminal => lsp::CompletionItemKind::VALUE,
        CompletionKind::Keyword => lsp::CompletionItemKind::KEYWORD,
        CompletionKind::Snippet => lsp::CompletionItemKind::SNIPPET,
        _ => lsp::CompletionItemKind::TEXT,
    }
}
