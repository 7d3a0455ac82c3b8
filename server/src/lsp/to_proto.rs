//! The features' results in the protocol's types.

use sentential_engine::syntax::{Edit, Span};
use tower_lsp::lsp_types as lsp;

use super::capabilities::ClientAbilities;
use super::document::Snapshot;
use crate::features::Severity;
use crate::features::diagnostics::Diagnostic;

pub fn diagnostic(snapshot: &Snapshot, diagnostic: &Diagnostic) -> lsp::Diagnostic {
    let related = diagnostic.related.iter().map(|(span, label)| lsp::DiagnosticRelatedInformation {
        location: lsp::Location::new(snapshot.uri.clone(), snapshot.text.range(*span)),
        message: label.clone(),
    });
    lsp::Diagnostic {
        range: snapshot.text.range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => lsp::DiagnosticSeverity::ERROR,
            Severity::Warning => lsp::DiagnosticSeverity::WARNING,
            Severity::Information => lsp::DiagnosticSeverity::INFORMATION,
            Severity::Hint => lsp::DiagnosticSeverity::HINT,
        }),
        code: Some(lsp::NumberOrString::String(diagnostic.code.name().into())),
        source: Some("sentential".into()),
        message: diagnostic.message.clone(),
        related_information: (!diagnostic.related.is_empty()).then(|| related.collect()),
        tags: diagnostic.code.marks_unnecessary().then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

pub fn hover(snapshot: &Snapshot, client: ClientAbilities, (span, value): (Span, String)) -> lsp::Hover {
    let kind = if client.markdown_hover { lsp::MarkupKind::Markdown } else { lsp::MarkupKind::PlainText };
    lsp::Hover {
        contents: lsp::HoverContents::Markup(lsp::MarkupContent { kind, value }),
        range: Some(snapshot.text.range(span)),
    }
}

/// Where the client allows it the edit names its version, and so cannot be applied to a text that has moved on.
pub fn workspace_edit(snapshot: &Snapshot, client: ClientAbilities, edits: Vec<Edit>) -> lsp::WorkspaceEdit {
    let edits = edits.into_iter().map(|edit| lsp::TextEdit::new(snapshot.text.range(edit.span), edit.text));
    if !client.versioned_edits {
        return lsp::WorkspaceEdit::new([(snapshot.uri.clone(), edits.collect())].into());
    }
    let change = lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier::new(snapshot.uri.clone(), snapshot.version),
        edits: edits.map(lsp::OneOf::Left).collect(),
    };
    lsp::WorkspaceEdit { document_changes: Some(lsp::DocumentChanges::Edits(vec![change])), ..Default::default() }
}
