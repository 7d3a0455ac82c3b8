//! The features' results in the protocol's types.

use sentential_engine::syntax::Edit;
use tower_lsp::lsp_types as lsp;

use super::capabilities::ClientAbilities;
use super::snapshot::Snapshot;

use sentential_ide::{Diagnostic, OutlineEntry, Severity};

pub fn diagnostic(snapshot: &Snapshot, client: ClientAbilities, diagnostic: &Diagnostic) -> lsp::Diagnostic {
    let related = diagnostic.related.iter().map(|label| lsp::DiagnosticRelatedInformation {
        location: lsp::Location::new(snapshot.uri.clone(), snapshot.text.range(label.span)),
        message: label.text.clone(),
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
        related_information: (client.related_information && !diagnostic.related.is_empty()).then(|| related.collect()),
        tags: (client.fades_unnecessary && diagnostic.code.marks_unnecessary())
            .then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

/// Where the client allows it the edit names its version, and so cannot be applied to a text that has moved on.
pub fn workspace_edit(snapshot: &Snapshot, client: ClientAbilities, edits: Vec<Edit>) -> lsp::WorkspaceEdit {
    let edits = text_edits(snapshot, edits).into_iter();
    if !client.versioned_edits {
        return lsp::WorkspaceEdit::new([(snapshot.uri.clone(), edits.collect())].into());
    }
    let change = lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier::new(snapshot.uri.clone(), snapshot.version),
        edits: edits.map(lsp::OneOf::Left).collect(),
    };
    lsp::WorkspaceEdit { document_changes: Some(lsp::DocumentChanges::Edits(vec![change])), ..Default::default() }
}

/// The creation fails, and so nothing is written, if the file has come to exist in the meantime.
pub fn new_file(uri: lsp::Url, text: String) -> lsp::WorkspaceEdit {
    let options = Some(lsp::CreateFileOptions { overwrite: Some(false), ignore_if_exists: Some(false) });
    let create = lsp::ResourceOp::Create(lsp::CreateFile { uri: uri.clone(), options, annotation_id: None });
    let fill = lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier { uri, version: None },
        edits: vec![lsp::OneOf::Left(lsp::TextEdit::new(lsp::Range::default(), text))],
    };
    let operations = vec![lsp::DocumentChangeOperation::Op(create), lsp::DocumentChangeOperation::Edit(fill)];
    lsp::WorkspaceEdit { document_changes: Some(lsp::DocumentChanges::Operations(operations)), ..Default::default() }
}

pub fn text_edits(snapshot: &Snapshot, edits: Vec<Edit>) -> Vec<lsp::TextEdit> {
    edits.into_iter().map(|edit| lsp::TextEdit::new(snapshot.text.range(edit.span), edit.text)).collect()
}

pub fn symbol_kind(entry: &OutlineEntry, any_kind: bool) -> lsp::SymbolKind {
    match (entry.is_state, any_kind) {
        (true, true) => lsp::SymbolKind::ENUM_MEMBER,
        (true, false) => lsp::SymbolKind::CONSTANT,
        (false, _) => lsp::SymbolKind::CLASS,
    }
}

/// The outline's entries that match the query, as a flat list.
pub fn symbols(snapshot: &Snapshot, query: &str, any_kind: bool) -> Vec<lsp::SymbolInformation> {
    #[expect(deprecated, reason = "the protocol's type requires the field")]
    let convert = |entry: OutlineEntry| lsp::SymbolInformation {
        kind: symbol_kind(&entry, any_kind),
        location: lsp::Location::new(snapshot.uri.clone(), snapshot.text.range(entry.span)),
        name: entry.name,
        tags: None,
        deprecated: None,
        container_name: None,
    };
    snapshot.document().outline().into_iter().filter(|entry| entry.matches(query)).map(convert).collect()
}
