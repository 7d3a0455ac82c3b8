//! Semantic tokens. The types are standard ones, so that every theme colours them.

use sentential_engine::grammar::Symbol;
use sentential_engine::syntax::{Lexeme, Reading, Span, Usefulness};

use super::names::{self, Name, Occurrence};
use crate::Document;
use crate::reading::lexemes;

/// A piece of text to colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Token {
    /// The text, which may have several lines.
    pub span: Span,
    /// Its place in [`Self::TYPES`].
    pub token_type: u32,
    /// A bit for each of [`Self::MODIFIERS`], the first lowest.
    pub modifiers: u32,
}

/// In the order of [`Token::TYPES`].
enum Type {
    NonterminalOrState,
    TerminalOrLabel,
    Comment,
    Operator,
    Keyword,
    Number,
}

#[derive(Default)]
struct Modifiers {
    defines: bool,
    is_start: bool,
    is_nullable: bool,
    is_useless: bool,
    is_final: bool,
}

impl Token {
    /// LSP's names for the types. A nonterminal or state is a `type`, and a terminal or label a `string`.
    pub const TYPES: &[&str] = &["type", "string", "comment", "operator", "keyword", "number"];
    /// The names of the modifiers.
    pub const MODIFIERS: &[&str] = &["declaration", "start", "nullable", "useless", "final"];

    fn new(
        span: Span,
        token_type: Type,
        Modifiers { defines, is_start, is_nullable, is_useless, is_final }: Modifiers,
    ) -> Self {
        let flags = [defines, is_start, is_nullable, is_useless, is_final];
        let modifiers = flags.iter().enumerate().map(|(bit, &set)| u32::from(set) << bit).sum();
        Self { span, token_type: token_type as u32, modifiers }
    }
}

/// Colours.
impl Document {
    /// The semantic tokens, in the order of the text and without overlap.
    pub fn tokens(&self) -> Vec<Token> {
        let reading = self.reading();
        let names = names::all_occurrences(reading).into_iter().map(|occurrence| of_name(reading, occurrence));
        let others =
            lexemes(reading).into_iter().map(|(span, lexeme)| Token::new(span, type_of(lexeme), Modifiers::default()));
        let mut tokens: Vec<Token> = names.chain(others).collect();
        tokens.sort_unstable();
        // A name in a directive lies inside its comment.
        tokens.dedup_by(|next, earlier| next.span.start < earlier.span.end);
        tokens
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn type_of(lexeme: Lexeme) -> Type {
    match lexeme {
        Lexeme::Label => Type::TerminalOrLabel,
        Lexeme::Comment => Type::Comment,
        Lexeme::Operator => Type::Operator,
        Lexeme::Number => Type::Number,
        Lexeme::Keyword => Type::Keyword,
        _ => Type::Keyword,
    }
}

fn of_name(reading: &Reading, Occurrence { span, name, defines }: Occurrence) -> Token {
    let modifiers = match (reading, name) {
        (Reading::Grammar(file), Name::Symbol(Symbol::Nonterminal(head))) if file.expression(head).is_none() => {
            Modifiers {
                is_start: file.grammar().starts().any(|start| start == head),
                is_nullable: file.grammar().is_nullable(head),
                is_useless: file.usefulness(head) != Usefulness::Useful,
                ..Modifiers::default()
            }
        }
        (Reading::Automaton(file), Name::State(state)) => Modifiers {
            is_start: file.start_place(state).is_some(),
            is_useless: !file.automaton().is_reachable(state) || !file.automaton().is_productive(state),
            is_final: file.automaton().is_final(state),
            ..Modifiers::default()
        },
        (Reading::Pushdown(file), Name::State(state)) => Modifiers {
            is_start: file.states().start_place(state).is_some(),
            is_final: file.pda().control().is_final(state),
            ..Modifiers::default()
        },
        _ => return Token::new(span, Type::TerminalOrLabel, Modifiers::default()),
    };
    Token::new(span, Type::NonterminalOrState, Modifiers { defines, ..modifiers })
}
