//! The passes from text to rules, in order. Each decides one habit of the file from the evidence of all its rules.

use super::alternatives::{self, Alternative};
use super::notation::Notation;
use super::outline::Outline;
use super::pins::{Note, Pins};
use super::relex::{self, Lexed};
use super::rules::{self, Rule};
use super::token::{Kind, Tokens};
use super::{GrammarFile, compact, doubts, ebnf, epsilon, lexer, other_files, terminator, yacc};
use crate::syntax::Problem;

/// The lossless tree: rules and alternatives are ranges of tokens, which cover the text.
pub(super) struct Parse<'t> {
    pub tokens: Tokens<'t>,
    pub rules: Vec<Rule>,
    pub alternatives: Vec<Alternative>,
    pub notation: Notation,
    pub escapes: bool,
    pub notes: Vec<Note>,
    pub lexed: Option<Lexed>,
}

/// The tree, or what the file is instead of a grammar.
pub(super) fn parse<'t>(
    text: &'t str,
    earlier: Option<&GrammarFile>,
    pins: &Pins,
    problems: &mut Vec<Problem>,
) -> Result<Parse<'t>, &'static str> {
    let mut parse = match earlier.and_then(|earlier| relex::resume(earlier, text, pins)) {
        Some((tokens, outline, escapes)) => parse_plain(tokens, &outline, escapes, pins, problems)?,
        None if yacc::is_yacc(text) => parse_yacc(text, problems),
        None => {
            let mut outline = Outline::new(text);
            let (tokens, escapes) = lexer::lex(text, &mut outline, pins);
            parse_plain(tokens, &outline, escapes, pins, problems)?
        }
    };
    let Parse { tokens, notation, .. } = &mut parse;
    [notation.quoted, notation.weights, notation.actions] =
        [Kind::Quoted, Kind::Weight, Kind::Action].map(|kind| tokens.has(kind));
    Ok(parse)
}

fn parse_yacc<'t>(text: &'t str, problems: &mut Vec<Problem>) -> Parse<'t> {
    let tokens = yacc::lex(text);
    let epsilon = Some(if tokens.has(Kind::Epsilon) { "%empty" } else { "" }.into());
    let notation = Notation { arrow: ":".into(), yacc: true, terminator: Some(";"), epsilon, ..Notation::default() };
    let mut rules = rules::group(&tokens, true);
    let alternatives = alternatives::split(&tokens, &mut rules, &notation, problems);
    Parse { tokens, rules, alternatives, notation, escapes: true, notes: Vec::new(), lexed: None }
}

fn parse_plain<'t>(
    mut tokens: Tokens<'t>,
    outline: &Outline,
    escapes: bool,
    pins: &Pins,
    problems: &mut Vec<Problem>,
) -> Result<Parse<'t>, &'static str> {
    let mut notes = Vec::new();
    let lexed = Lexed::of(&tokens, outline, escapes);
    let terminator = terminator::mark(&mut tokens, pins, &mut notes);
    // One rule that happens to end in `;` does not make the others wait for theirs.
    let terminated = terminator.is_some() && 2 * tokens.of_kind(Kind::Terminator).count() >= outline.rules;
    let mut rules = rules::group(&tokens, terminated);
    if let Some(cause) = other_files::cause(&tokens, &rules, outline).filter(|_| pins.notation.is_none()) {
        return Err(cause);
    }
    let mut notation = Notation {
        arrow: outline.arrow.into(),
        terminator,
        bracketed: outline.bracketed_heads.len() > outline.bare_heads.len(),
        line_alternatives: rules::mark_line_alternatives(&mut tokens, &rules),
        compact: compact::split(&mut tokens, &rules, outline, pins, &mut notes),
        ..Notation::default()
    };
    if notation.compact {
        rules = rules::group(&tokens, terminated);
    } else {
        doubts::arrows_as_terminals(&mut tokens, &rules, pins, &mut notes);
        notation.ebnf = ebnf::mark(&mut tokens, &rules, outline, pins, &mut notes);
    }
    doubts::comments_like_symbols(&tokens, &rules, outline, &mut notes);
    let alternatives = alternatives::split(&tokens, &mut rules, &notation, problems);
    alternatives::mark_bare_weights(&mut tokens, &rules, &alternatives);
    notation.epsilon = epsilon::mark(&mut tokens, &alternatives, outline, pins, &mut notes).map(String::from);
    // Splitting words has moved the ends of tokens.
    let lexed = lexed.filter(|_| !notation.compact);
    Ok(Parse { tokens, rules, alternatives, notation, escapes, notes, lexed })
}
