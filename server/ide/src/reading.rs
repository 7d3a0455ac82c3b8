//! Small questions about a file, which many features ask.

use sentential_engine::grammar::Nonterminal;
use sentential_engine::language::Language;
use sentential_engine::syntax::{AutomatonFile, Directive, GrammarFile, Lexeme, Operator, Reading, Span, Usefulness};

/// What stands between the slashes, if the operand is a `/regular expression/` and not a file's name.
pub fn expression_in(operand: &str) -> Option<&str> {
    operand.strip_prefix('/')?.strip_suffix('/')
}

/// Whether part of the file could not be read.
pub fn has_errors(reading: &Reading) -> bool {
    reading.problems().iter().any(|problem| problem.is_error())
}

/// The language, if all of the file was read. With part of it unread, nothing can be said about its words.
pub fn whole_language(reading: &Reading) -> Option<Language<'_>> {
    if has_errors(reading) { None } else { reading.language() }
}

/// The file of a finite automaton, or that of a pushdown automaton as far as its states go.
#[deny(clippy::wildcard_enum_match_arm)]
pub fn states_of(reading: &Reading) -> Option<&AutomatonFile> {
    match reading {
        Reading::Automaton(file) => Some(file),
        Reading::Pushdown(file) => Some(file.states()),
        Reading::Grammar(_) | Reading::Unrestricted(_) | Reading::Nothing(_) => None,
        _ => None,
    }
}

/// The comments, operators and other text that is no symbol and no state.
pub fn lexemes(reading: &Reading) -> Vec<(Span, Lexeme)> {
    match reading {
        Reading::Grammar(file) => file.lexemes().collect(),
        other => states_of(other).map_or(Vec::new(), |file| file.lexemes()),
    }
}

/// The nonterminals that the user wrote, without the *helpers*, which stand for EBNF expressions.
pub fn own_nonterminals(file: &GrammarFile) -> impl Iterator<Item = Nonterminal> + Clone {
    file.grammar().nonterminals().filter(|&head| file.expression(head).is_none())
}

/// The user's own nonterminals that have a rule.
pub fn defined_nonterminals(file: &GrammarFile) -> impl Iterator<Item = Nonterminal> + Clone {
    own_nonterminals(file).filter(|&head| !file.grammar().rule(head).is_empty())
}

/// The names that a directive lists, with spaces or commas between them.
pub fn listed_names(directive: &Directive) -> impl Iterator<Item = &str> {
    directive.argument.split(|c: char| c.is_whitespace() || c == ',').filter(|name| !name.is_empty())
}

/// Whether an `@expect` of the file names the class.
pub fn expects(file: &GrammarFile, class: &str) -> bool {
    let mut expectations = file.directives().iter().filter(|directive| directive.name == "expect");
    expectations.any(|directive| listed_names(directive).any(|name| name == class))
}

/// Whether it takes part in some word. A rule within an exception does so only through its copies.
pub fn is_useful(file: &GrammarFile, head: Nonterminal) -> bool {
    file.grammar().serves_a_start(head) || !file.has_errors() && file.usefulness(head) == Usefulness::Useful
}

/// The kind of expression that it stands for, if it is a helper.
pub fn operator_of(file: &GrammarFile, head: Nonterminal) -> Option<Operator> {
    file.expression(head).map(|found| found.operator)
}
