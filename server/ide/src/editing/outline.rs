//! The structure of a file: its outline, and what can be folded.
//!
//! A *block* is a nonterminal's rules, or a state's moves, as far as they follow one another.

use sentential_engine::syntax::{Lexeme, Reading, Span};

use crate::Document;
use crate::reading::{defined_nonterminals, lexemes, states_of};

/// A nonterminal that has a rule, or a state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OutlineEntry {
    /// Its name.
    pub name: String,
    /// Whether it is a state.
    pub is_state: bool,
    /// Its rules, or its moves, as far as they follow one another.
    pub span: Span,
    /// Where it is defined, within that span.
    pub name_span: Span,
}

impl OutlineEntry {
    /// Whether the query's characters come in the name in order, whatever their case.
    pub fn matches(&self, query: &str) -> bool {
        let mut rest = self.name.chars().flat_map(char::to_lowercase);
        query.chars().flat_map(char::to_lowercase).all(|wanted| rest.any(|c| c == wanted))
    }
}

/// Text that an editor can fold away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Fold {
    /// The text. It may lie within one line.
    pub span: Span,
    /// Whether it is comments, and not rules or moves.
    pub is_comment: bool,
}

/// Structure.
impl Document {
    /// The outline, in the order of the text.
    pub fn outline(&self) -> Vec<OutlineEntry> {
        let blocks = blocks(self.reading());
        let entry = |name: &str, name_span: Span, is_state: bool| {
            let span = match blocks.get(blocks.partition_point(|block| block.end < name_span.end)) {
                Some(&block) if block.start == name_span.start => block,
                _ => name_span,
            };
            OutlineEntry { name: name.into(), is_state, span, name_span }
        };
        let mut entries = Vec::new();
        if let Reading::Grammar(file) = self.reading() {
            entries.extend(
                defined_nonterminals(file).map(|head| entry(file.grammar().name(head), file.definition(head), false)),
            );
        } else if let Some(file) = states_of(self.reading()) {
            let definitions = file.automaton().states().map(|state| file.definition(state));
            entries.extend(definitions.map(|span| entry(&file.text()[span], span, true)));
        }
        entries.sort_by_key(|entry| entry.name_span);
        entries
    }

    /// What can be folded, in the order of the text.
    pub fn folds(&self) -> Vec<Fold> {
        let blocks = blocks(self.reading()).into_iter().map(|span| Fold { span, is_comment: false });
        let comments = comments(self.reading()).into_iter().map(|span| Fold { span, is_comment: true });
        let mut folds: Vec<Fold> = blocks.chain(comments).collect();
        folds.sort_unstable();
        folds
    }
}

fn blocks(reading: &Reading) -> Vec<Span> {
    match (reading, states_of(reading)) {
        (Reading::Grammar(file), _) => joined(file.rule_spans()),
        // A start line opens with its keyword, and so belongs to no block of moves.
        (_, Some(file)) => {
            joined(file.line_spans().map(|(state, span)| ((state, file.start_place(state) == Some(span)), span)))
        }
        _ => Vec::new(),
    }
}

/// Neighbouring statements about the same subject, as one span each.
fn joined<T: PartialEq>(statements: impl Iterator<Item = (T, Span)>) -> Vec<Span> {
    let mut blocks: Vec<(T, Span)> = Vec::new();
    for (subject, span) in statements {
        match blocks.last_mut() {
            Some((earlier, block)) if *earlier == subject => block.end = span.end,
            _ => blocks.push((subject, span)),
        }
    }
    blocks.into_iter().map(|(_, block)| block).collect()
}

/// Comments on lines that follow one another, as one span each.
fn comments(reading: &Reading) -> Vec<Span> {
    let text = match reading {
        Reading::Grammar(file) => file.text(),
        other => states_of(other).map_or("", |file| file.text()),
    };
    let is_one_line_end = |gap: &str| matches!(gap.trim_matches([' ', '\t']), "\n" | "\r\n" | "\r");
    let mut comments: Vec<Span> = Vec::new();
    for (span, _) in lexemes(reading).into_iter().filter(|(_, lexeme)| *lexeme == Lexeme::Comment) {
        match comments.last_mut() {
            Some(last) if is_one_line_end(&text[last.end..span.start]) => last.end = span.end,
            _ => comments.push(span),
        }
    }
    comments
}
