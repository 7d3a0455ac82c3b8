//! Yacc and Bison files, read as Bison 3.8 reads them. Code is skipped and kept.
//!
//! [`detect`] tells such a file and [`read`] gives its tree, each in time linear in the text.
//!
//! | file | decides |
//! |---|---|
//! | `lexer`, `code` | the tokens, and where a piece of code ends |
//! | `terminals` | which spellings are one terminal |
//! | `settings` | the kind of parser, its start symbols, and the conflicts that it is meant to have |

mod code;
mod detection;
mod lemon;
mod lexer;
mod settings;
mod terminals;

pub use detection::detect;
pub(super) use terminals::{BUILT_IN, is_legal};

use super::declarations::Declared;
use super::freeform::Census;
use super::notation::{Notation, Spelling};
use super::parse::{self, Resolver, Splitting};
use super::pins::Note;
use super::token::{Kind, Tokens};
use super::tree::{Alternative, Parsed, Rule, Source, Symbols, Tree};
use crate::syntax::{Assumption, AssumptionKind, Problem, chars};
use settings::Declaration;

const SPELLING: Spelling = Spelling {
    comment: Some(["/* ", " */"]),
    token_declaration: Some("%token"),
    has_bare_literals: false,
    has_c_literals: true,
    has_unicode_names: false,
};

pub fn read<'t>(source: &Source<'t, '_>, problems: &mut Vec<Problem>) -> Parsed<'t> {
    if lemon::is_lemon(source.text) {
        return Parsed::Unsupported(lemon::CAUSE);
    }
    let tokens = lexer::lex(source.text);
    let mut rules = parse::group_rules(&tokens, true);
    let splitting = Splitting {
        arrow: ":",
        opening_bars_are_decoration: false,
        punctuation_error: Some(|mark| {
            format!("Expected a name or a quoted token. Yacc writes a literal as `'{mark}'`.")
        }),
    };
    let mut alternatives = parse::split_alternatives(&tokens, &mut rules, &splitting, problems);
    include_labels(&tokens, &mut rules, &mut alternatives);
    let notation = notation(&tokens);

    let (mut declared, declarations) = (Declared::new(&tokens, true), Declaration::all(&tokens));
    let declares_tokens = !declared.tokens.is_empty();
    let end = terminals::settle(&tokens, &declarations, &mut declared);
    settings::read(&tokens, &declarations, &mut declared);

    let resolver = Resolver::new(&tokens, &rules, &alternatives, &declared, source.pins);
    // Bison refuses an undeclared token. A fragment that declares none is read as a textbook's grammar would be.
    let census = Census::new(resolver.bare_heads(), resolver.ruleless(), notation.quoted);
    let is_nterm = |name: &str| {
        let nterms = declarations.iter().filter(|declaration| declaration.keyword == "nterm");
        nterms.flat_map(|declaration| declaration.arguments(&tokens)).any(|at| tokens.text_of(at) == name)
    };
    let mut symbols = resolver.finish(|name, _| declares_tokens || census.is_nonterminal(name) || is_nterm(name));
    declared.parser.end = symbols.builder.find_terminal(&declared.terminal_name(end));
    if source.pins.start.is_none() {
        settings::add_other_starts(&tokens, &declarations, &mut symbols, &mut declared);
    }
    let (notes, assumptions) = (notes(&tokens, &declared), assumptions(&tokens, &symbols, &declared));
    Parsed::Tree(Box::new(Tree {
        tokens,
        rules,
        alternatives,
        symbols,
        declared,
        notation,
        notes,
        assumptions,
        memo: None,
    }))
}

fn notation(tokens: &Tokens) -> Notation {
    let epsilon = if tokens.has(Kind::Epsilon) { "%empty" } else { "" };
    Notation {
        name: "yacc".into(),
        terminator: Some(";"),
        epsilon: Some(epsilon.into()),
        keeps_repeats: true,
        built_in: BUILT_IN,
        is_legal,
        references: code::references,
        ..Notation::new(":", SPELLING, tokens)
    }
}

/// A `[label]` or an action's `<type>` means nothing to the grammar, but an edit must move it with its alternative.
fn include_labels(tokens: &Tokens, rules: &mut [Rule], alternatives: &mut [Alternative]) {
    for rule in rules {
        for alternative in &mut alternatives[rule.alternatives.clone()] {
            if let Some(label) = parse::percent::label_after(tokens.text, &tokens.list, alternative.tokens.end - 1) {
                alternative.tokens.end = label + 1;
                rule.end = rule.end.max(label + 1);
            }
            let is_tag = |&at: &usize| tokens.kind(at) == Kind::Filler && tokens.text_of(at).starts_with('<');
            if let Some(tag) = (alternative.lead..alternative.tokens.start).find(is_tag) {
                alternative.tokens.start = tag;
            }
        }
    }
}

/// The first of each slip that leaves the grammar readable.
fn notes(tokens: &Tokens, declared: &Declared) -> Vec<Note> {
    let mut notes = Vec::new();
    if let Some(comma) = tokens.of_kind(Kind::Filler).find(|&at| tokens.text_of(at) == ",") {
        let message = "A bare `,` is read as a space, as Bison reads it. For a token, write `','`.";
        notes.push(Note::new(tokens.span(comma), message));
    }
    let is_token = |&at: &usize| declared.tokens.contains(&chars::canonical(tokens.text_of(at)));
    if let Some(head) = tokens.of_kind(Kind::Head).find(is_token) {
        let name = tokens.text_of(head);
        let message = format!("`{name}` is read as a nonterminal. It is also a token, so Bison refuses a rule for it.");
        notes.push(Note::new(tokens.span(head), message));
    }
    notes
}

/// What the parser does, and the grammar cannot say.
fn assumptions(tokens: &Tokens, symbols: &Symbols, declared: &Declared) -> Vec<Assumption> {
    let approximation = |span, text: &str| Assumption::new(AssumptionKind::Approximation, span, text);
    let action = |openers: &[&str]| {
        let is_wanted = |&at: &usize| openers.iter().any(|opener| tokens.text_of(at).starts_with(opener));
        tokens.of_kind(Kind::Action).find(is_wanted).map(|at| tokens.span(at))
    };
    let mut assumptions = Vec::new();
    if let Some(span) = action(&["%?"]) {
        assumptions.push(approximation(span, "predicates are taken to be true"));
    }
    if declared.kept.is_glr
        && let Some(span) = action(&["%dprec", "%merge"])
    {
        assumptions.push(approximation(span, "`%dprec` and `%merge` are not applied"));
    }
    if let Some(end) = declared.parser.end {
        let span = symbols.terminal_spellings[end.index()];
        let text = format!("`{}`, the end of input, is taken to be a token like any other", &tokens.text[span]);
        assumptions.push(approximation(span, &text));
    }
    assumptions
}
