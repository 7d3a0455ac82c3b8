//! The editing features in the protocol's types. Each reads one snapshot.

use sentential_engine::Refusal;
use sentential_engine::syntax::Span;
use tower_lsp::lsp_types as lsp;

use super::context::Context;
use super::to_proto;
use sentential_ide::completion::{self, Kind};
use sentential_ide::{self as features, annotations, colours, names};

impl Context<'_> {
    fn related(&self, position: lsp::Position) -> impl Iterator<Item = names::Occurrence> {
        names::related(self.snapshot.reading(), self.snapshot.text.offset(position)).into_iter()
    }

    fn location(&self, span: Span) -> lsp::Location {
        lsp::Location::new(self.snapshot.uri.clone(), self.snapshot.text.range(span))
    }

    pub fn definition(&self, position: lsp::Position) -> lsp::GotoDefinitionResponse {
        self.related(position)
            .filter(|found| found.defines)
            .map(|found| self.location(found.span))
            .collect::<Vec<_>>()
            .into()
    }

    pub fn references(&self, position: lsp::Position, with_definitions: bool) -> Vec<lsp::Location> {
        self.related(position)
            .filter(|found| with_definitions || !found.defines)
            .map(|found| self.location(found.span))
            .collect()
    }

    pub fn highlights(&self, position: lsp::Position) -> Vec<lsp::DocumentHighlight> {
        let kind =
            |defines: bool| if defines { lsp::DocumentHighlightKind::WRITE } else { lsp::DocumentHighlightKind::READ };
        self.related(position)
            .map(|found| lsp::DocumentHighlight {
                range: self.snapshot.text.range(found.span),
                kind: Some(kind(found.defines)),
            })
            .collect()
    }

    pub fn prepare_rename(&self, position: lsp::Position) -> Option<lsp::PrepareRenameResponse> {
        let span = names::renameable(self.snapshot.reading(), self.snapshot.text.offset(position))?;
        let placeholder = self.snapshot.text.rope.byte_slice(span.start..span.end).to_string();
        Some(lsp::PrepareRenameResponse::RangeWithPlaceholder { range: self.snapshot.text.range(span), placeholder })
    }

    pub fn rename(&self, position: lsp::Position, new_name: &str) -> Option<Result<lsp::WorkspaceEdit, Refusal>> {
        let edits = names::rename(self.snapshot.reading(), self.snapshot.text.offset(position), new_name)?;
        Some(edits.map(|edits| to_proto::workspace_edit(self.snapshot, self.client, edits)))
    }

    pub fn completions(&self, position: lsp::Position) -> lsp::CompletionResponse {
        let text = &self.snapshot.text;
        let offset = text.offset(position);
        let before = text.rope.byte_slice(text.rope.line_to_byte(text.rope.byte_to_line(offset))..offset).to_string();
        let (items, replaced) = completion::at(self.snapshot.reading(), self.snapshot.kind, &before, offset);
        let range = text.range(Span::new(offset - replaced, offset));
        let convert = |item: completion::Item| lsp::CompletionItem {
            kind: Some(match item.kind {
                Kind::Nonterminal => lsp::CompletionItemKind::CLASS,
                Kind::Terminal => lsp::CompletionItemKind::CONSTANT,
                Kind::Keyword => lsp::CompletionItemKind::KEYWORD,
                Kind::Snippet => lsp::CompletionItemKind::SNIPPET,
            }),
            detail: (!item.detail.is_empty()).then(|| item.detail.into()),
            insert_text_format: (item.kind == Kind::Snippet).then_some(lsp::InsertTextFormat::SNIPPET),
            filter_text: (item.filter != item.label).then_some(item.filter),
            text_edit: Some(lsp::TextEdit::new(range, item.insert).into()),
            label: item.label,
            ..Default::default()
        };
        items
            .into_iter()
            .filter(|item| item.kind != Kind::Snippet || self.client.snippets)
            .map(convert)
            .collect::<Vec<_>>()
            .into()
    }

    pub fn document_symbols(&self) -> lsp::DocumentSymbolResponse {
        if !self.client.nested_symbols {
            return to_proto::symbols(self.snapshot, "").into();
        }
        #[expect(deprecated, reason = "the protocol's type requires the field")]
        let convert = |entry: names::Entry| lsp::DocumentSymbol {
            kind: to_proto::symbol_kind(&entry),
            range: self.snapshot.text.range(entry.span),
            selection_range: self.snapshot.text.range(entry.name_span),
            name: entry.name,
            detail: None,
            tags: None,
            deprecated: None,
            children: None,
        };
        names::outline(self.snapshot.reading()).into_iter().map(convert).collect::<Vec<_>>().into()
    }

    /// Not every client takes a token of several lines, so a block comment is one token on each.
    pub fn semantic_tokens(&self) -> lsp::SemanticTokensResult {
        let text = &self.snapshot.text;
        let (mut data, mut previous) = (Vec::new(), lsp::Position::default());
        for (span, token_type, token_modifiers_bitset) in colours::tokens(self.snapshot.reading()) {
            let range = text.range(span);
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
                        token_type,
                        token_modifiers_bitset,
                    });
                    previous = start;
                }
            }
        }
        lsp::SemanticTokens { result_id: None, data }.into()
    }

    pub fn folds(&self) -> Vec<lsp::FoldingRange> {
        let text = &self.snapshot.text;
        let convert = |(span, is_comment): (Span, bool)| lsp::FoldingRange {
            start_line: text.position(span.start).line,
            end_line: text.position(span.end).line,
            kind: is_comment.then_some(lsp::FoldingRangeKind::Comment),
            ..Default::default()
        };
        names::folds(self.snapshot.reading(), &text.rope.to_string())
            .into_iter()
            .map(convert)
            .filter(|fold| fold.start_line < fold.end_line)
            .collect()
    }

    pub fn inlay_hints(&self, visible: lsp::Range) -> Vec<lsp::InlayHint> {
        let convert = |(offset, label): (usize, String)| lsp::InlayHint {
            position: self.snapshot.text.position(offset),
            label: label.into(),
            kind: Some(lsp::InlayHintKind::TYPE),
            padding_left: Some(true),
            padding_right: None,
            text_edits: None,
            tooltip: None,
            data: None,
        };
        annotations::hints(self.snapshot.reading(), self.snapshot.text.span(visible), self.settings)
            .into_iter()
            .map(convert)
            .collect()
    }

    /// A lens with an empty command is plain text.
    pub fn lenses(&self) -> Vec<lsp::CodeLens> {
        let convert = |(span, title)| lsp::CodeLens {
            range: self.snapshot.text.range(span),
            command: Some(lsp::Command::new(title, String::new(), None)),
            data: None,
        };
        annotations::lens(self.snapshot.reading(), &self.snapshot.slow()).map(convert).into_iter().collect()
    }

    /// A file with errors is left alone without complaint, since editors format on saving.
    pub fn formatting(&self) -> Option<Vec<lsp::TextEdit>> {
        Some(to_proto::text_edits(self.snapshot, features::format(self.snapshot.reading()).ok()?))
    }
}
