//! Semantic tokens. The types are standard ones, so that every theme colours them.

use sentential_engine::grammar::Symbol;
use sentential_engine::syntax::{Lexeme, Reading, Span, Usefulness};

use super::names::{self, Name, Occurrence};

/// A nonterminal or state is a `type`, and a terminal or label a `string`.
pub const TYPES: [&str; 6] = ["type", "string", "comment", "operator", "keyword", "number"];
pub const MODIFIERS: [&str; 5] = ["declaration", "start", "nullable", "useless", "final"];

/// A span, its place in `TYPES`, and a bit for each of its `MODIFIERS`.
pub type Token = (Span, u32, u32);

pub(super) fn lexemes(reading: &Reading) -> Vec<(Span, Lexeme)> {
    match reading {
        Reading::Grammar(file) => file.lexemes().collect(),
        other => super::states_of(other).map_or(Vec::new(), |file| file.lexemes()),
    }
}

/// In the order of the text, and without overlap.
pub fn tokens(reading: &Reading) -> Vec<Token> {
    let plain = lexemes(reading).into_iter().map(|(span, lexeme)| match lexeme {
        Lexeme::Label => (span, 1, 0),
        Lexeme::Comment => (span, 2, 0),
        Lexeme::Operator => (span, 3, 0),
        Lexeme::Number => (span, 5, 0),
        _ => (span, 4, 0),
    });
    let mut tokens: Vec<Token> =
        names::occurrences(reading).into_iter().map(|occurrence| of_name(reading, occurrence)).chain(plain).collect();
    tokens.sort_unstable();
    // A name in a directive lies inside its comment.
    tokens.dedup_by(|next, earlier| next.0.start < earlier.0.end);
    tokens
}

fn of_name(reading: &Reading, Occurrence { span, name, defines }: Occurrence) -> Token {
    let flags = match (reading, name) {
        (Reading::Grammar(file), Name::Symbol(Symbol::Nonterminal(head))) => [
            defines,
            head == file.grammar().start(),
            file.grammar().is_nullable(head),
            file.usefulness(head) != Usefulness::Useful,
            false,
        ],
        (Reading::Automaton(file), Name::State(state)) => {
            let automaton = file.automaton();
            let useless = !automaton.is_reachable(state) || !automaton.is_productive(state);
            [defines, file.start_place(state).is_some(), false, useless, automaton.is_final(state)]
        }
        (Reading::Pushdown(file), Name::State(state)) => {
            [defines, file.states().start_place(state).is_some(), false, false, file.pda().control().is_final(state)]
        }
        _ => return (span, 1, 0),
    };
    (span, 0, flags.iter().enumerate().map(|(bit, &set)| u32::from(set) << bit).sum())
}
