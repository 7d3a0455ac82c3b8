//! Symbols and states as an editor navigates them: where each is defined and used, and renaming it.

use sentential_engine::Refusal;
use sentential_engine::automaton::State;
use sentential_engine::grammar::Symbol;
use sentential_engine::syntax::{Edit, Lexeme, Reading, Span};

use super::states_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    Symbol(Symbol),
    State(State),
}

#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    pub span: Span,
    pub name: Name,
    /// A head, or the place where a state is at home.
    pub defines: bool,
}

/// One entry of the outline.
#[derive(Debug)]
pub struct Entry {
    pub name: String,
    pub is_state: bool,
    /// Its rules, or its moves, as far as they follow one another.
    pub span: Span,
    pub name_span: Span,
}

pub fn occurrences(reading: &Reading) -> Vec<Occurrence> {
    match (reading, states_of(reading)) {
        (Reading::Grammar(file), _) => file
            .occurrences()
            .into_iter()
            .map(|(span, symbol, defines)| Occurrence { span, name: Name::Symbol(symbol), defines })
            .collect(),
        (_, Some(file)) => {
            let occurrence =
                |(span, state)| Occurrence { span, name: Name::State(state), defines: span == file.definition(state) };
            file.occurrences().into_iter().map(occurrence).collect()
        }
        _ => Vec::new(),
    }
}

/// The occurrence that the cursor is on, or else right after.
fn at(all: &[Occurrence], offset: usize) -> Option<Occurrence> {
    all[..all.partition_point(|occurrence| occurrence.span.start <= offset)]
        .last()
        .filter(|found| offset <= found.span.end)
        .copied()
}

/// Every occurrence of the name at the cursor.
pub fn related(reading: &Reading, offset: usize) -> Vec<Occurrence> {
    let mut all = occurrences(reading);
    let name = at(&all, offset).map(|found| found.name);
    all.retain(|occurrence| Some(occurrence.name) == name);
    all
}

/// The text that a rename at the cursor would replace.
pub fn renameable(reading: &Reading, offset: usize) -> Option<Span> {
    let span = at(&occurrences(reading), offset)?.span;
    Some(if let Reading::Grammar(file) = reading { file.name_span(span) } else { span })
}

pub fn rename(reading: &Reading, offset: usize, new_name: &str) -> Option<Result<Vec<Edit>, Refusal>> {
    match (reading, at(&occurrences(reading), offset)?.name) {
        (Reading::Grammar(file), Name::Symbol(symbol)) => Some(file.rename(symbol, new_name)),
        (_, Name::State(state)) => Some(states_of(reading)?.rename(state, new_name)),
        _ => None,
    }
}

/// Neighbouring statements about the same thing, as one span each.
fn runs<T: PartialEq>(statements: impl Iterator<Item = (T, Span)>) -> Vec<(T, Span)> {
    let mut runs: Vec<(T, Span)> = Vec::new();
    for (subject, span) in statements {
        match runs.last_mut().filter(|last| last.0 == subject) {
            Some(last) => last.1.end = span.end,
            None => runs.push((subject, span)),
        }
    }
    runs
}

/// Each nonterminal that has a rule, or each state, in the order of the text.
pub fn outline(reading: &Reading) -> Vec<Entry> {
    let around = |runs: &[Span], name_span: Span| {
        let run = runs.get(runs.partition_point(|run| run.end < name_span.end));
        run.copied().filter(|run| run.start == name_span.start).unwrap_or(name_span)
    };
    let blocks = blocks(reading);
    let mut entries: Vec<Entry> = match (reading, states_of(reading)) {
        (Reading::Grammar(file), _) => {
            let grammar = file.grammar();
            let entry = |head| Entry {
                name: grammar.name(head).into(),
                is_state: false,
                span: around(&blocks, file.definition(head)),
                name_span: file.definition(head),
            };
            super::defined_nonterminals(file).map(entry).collect()
        }
        (_, Some(file)) => {
            let entry = |state| {
                let name_span = file.definition(state);
                Entry {
                    name: file.text()[name_span.start..name_span.end].into(),
                    is_state: true,
                    span: around(&blocks, name_span),
                    name_span,
                }
            };
            file.automaton().states().map(entry).collect()
        }
        _ => Vec::new(),
    };
    entries.sort_by_key(|entry| entry.name_span);
    entries
}

fn blocks(reading: &Reading) -> Vec<Span> {
    match (reading, states_of(reading)) {
        (Reading::Grammar(file), _) => runs(file.rule_spans()).into_iter().map(|(_, span)| span).collect(),
        (_, Some(file)) => {
            // A start line opens with its keyword, and so belongs to no run of moves.
            let lines = file.line_spans().map(|(state, span)| ((state, file.start_place(state) == Some(span)), span));
            runs(lines).into_iter().map(|(_, span)| span).collect()
        }
        _ => Vec::new(),
    }
}

/// What can be folded, each with whether it is a comment. Those on one line are the caller's to drop.
pub fn folds(reading: &Reading, text: &str) -> Vec<(Span, bool)> {
    let mut comments: Vec<Span> = Vec::new();
    for (span, _) in super::colours::lexemes(reading).into_iter().filter(|(_, lexeme)| *lexeme == Lexeme::Comment) {
        let on_next_line =
            |last: &&mut Span| matches!(text[last.end..span.start].trim_matches([' ', '\t']), "\n" | "\r\n" | "\r");
        match comments.last_mut().filter(on_next_line) {
            Some(last) => last.end = span.end,
            None => comments.push(span),
        }
    }
    let mut folds: Vec<(Span, bool)> = blocks(reading)
        .into_iter()
        .map(|span| (span, false))
        .chain(comments.into_iter().map(|span| (span, true)))
        .collect();
    folds.sort_unstable();
    folds
}

/// Whether the query's characters come in the name in order, whatever their case.
pub fn matches(name: &str, query: &str) -> bool {
    let mut rest = name.chars().flat_map(char::to_lowercase);
    query.chars().flat_map(char::to_lowercase).all(|wanted| rest.any(|c| c == wanted))
}
