//! Diagnostics with the lines that they point at.

use std::collections::HashSet;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use ropey::Rope;
use sentential_engine::syntax::Span;

use super::source::Source;

use sentential_ide::{Code, Diagnostic, Severity};

/// Places this many lines apart or fewer share an excerpt.
const NEARBY_LINES: usize = 4;
/// Longer labels would wrap, and take the arrows with them.
const MAX_LABEL: usize = 100;

/// A place to underline. The diagnostic's own is the one without a label.
struct Place {
    span: Span,
    label: Option<String>,
}

pub fn render(source: &Source, diagnostics: &[Diagnostic], colour: bool) -> String {
    if diagnostics.is_empty() {
        return String::new();
    }
    let rope = Rope::from_str(&source.text);
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    diagnostics.iter().map(|diagnostic| render_one(source, &rope, diagnostic, &renderer) + "\n\n").collect()
}

fn render_one(source: &Source, rope: &Rope, diagnostic: &Diagnostic, renderer: &Renderer) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Information => Level::INFO,
        Severity::Hint => Level::HELP.with_name("hint"),
    };
    let title = level.primary_title(&diagnostic.message).id(diagnostic.code.name());
    if diagnostic.code == Code::UnsupportedFormat && diagnostic.span == Span::default() || source.text.is_empty() {
        return renderer.render(&[title.element(annotate_snippets::Origin::path(source.name()))]);
    }
    let related = diagnostic.related.iter().map(|label| Place { span: label.span, label: Some(shorten(&label.text)) });
    let mut places: Vec<Place> = related.chain([Place { span: diagnostic.span, label: None }]).collect();
    places.sort_by_key(|place| place.span.start);
    // Saying the same at every place would bury the lines under their labels.
    let mut said = HashSet::new();
    for label in places.iter_mut().filter_map(|place| place.label.as_mut()) {
        if !said.insert(label.clone()) {
            label.clear();
        }
    }
    let line = |offset: usize| rope.byte_to_line(offset);
    let mut groups: Vec<_> = places.chunk_by(|a, b| line(b.span.start) <= line(a.span.end) + NEARBY_LINES).collect();
    groups.sort_by_key(|group| group.iter().all(|place| place.label.is_some()));
    // Only the lines in question are handed over, since the renderer would index a whole file for each diagnostic.
    let snippets = groups.into_iter().map(|group| {
        let first = line(group[0].span.start);
        let last = group.iter().map(|place| line(place.span.end)).max().unwrap_or(first);
        let (from, to) = (rope.line_to_byte(first), rope.line_to_byte(last + 1));
        let annotations = group.iter().map(|Place { span, label }| {
            let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
            kind.span(span.start - from..span.end - from).label(label.as_deref().filter(|label| !label.is_empty()))
        });
        Snippet::source(with_line_feeds(&source.text[from..to]))
            .path(source.name())
            .line_start(first + 1)
            .annotations(annotations)
    });
    renderer.render(&[title.elements(snippets)])
}

fn shorten(label: &str) -> String {
    label.char_indices().nth(MAX_LABEL).map_or(label.into(), |(at, _)| format!("{}…", &label[..at]))
}

/// The renderer does not end a line at a lone CR. Offsets stay as they are.
fn with_line_feeds(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}
