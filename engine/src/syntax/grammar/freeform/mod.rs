//! Grammars as people write them: from a textbook, for NLTK, in BNF or in EBNF. All the guessing is here.
//!
//! There is no specification, so [`read`] runs a row of passes. Each decides one *habit* of the file, such as "a
//! semicolon ends a rule" or "each character is a symbol", from the evidence of all its rules, and refines the kinds of
//! the tokens to match. A [pin](super::pins) overrides the evidence, and a close call leaves a note that offers the pins.
//!
//! What is no rule but belongs to the grammar, such as LaTeX or the sets of `G = (V, Σ, R, S)`, is [`markup`].
//!
//! Each pass is linear in the text. After an edit within one line `relex` spares the lexer's work, but every later pass
//! runs again.

mod compact;
mod doubts;
mod ebnf;
mod epsilon;
mod habits;
mod iso;
mod labels;
mod latex;
mod lexer;
mod lexer_tokens;
mod lines;
mod literal;
mod markup;
mod nltk;
mod odd_arrows;
mod operators;
mod other_files;
mod outline;
mod phrases;
mod relex;
mod remarks;
mod sets;
mod shapes;
mod terminator;
mod tuple;
mod weights;

pub(super) use epsilon::is_doubtful_epsilon;
pub(super) use lexer_tokens::in_capitals as lexer_tokens_in_capitals;
pub(super) use shapes::Census;

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::declarations::Declared;
use super::notation::{Notation, Spelling};
use super::parse::{self, Resolver, Splitting};
use super::token::Kind;
use super::tree::{Parsed, Source, Tree};
use crate::syntax::Problem;
use markup::Markup;
use nltk::Nltk;
use outline::Outline;
use relex::Lexed;

const SPELLING: Spelling = Spelling {
    comment: None,
    token_declaration: None,
    has_bare_literals: true,
    has_c_literals: false,
    has_unicode_names: true,
};

/// The arrow of the first line that looks like a rule.
pub(super) fn first_arrow(text: &str) -> Option<&str> {
    outline::find_starts(text, 1).first().map(|first| &text[first.arrow])
}

pub fn read<'t>(source: &Source<'t, '_>, problems: &mut Vec<Problem>) -> Parsed<'t> {
    let (text, mut notes) = (source.text, Vec::new());

    // 1. Set markup aside, find the heads, and with their help cut the text into tokens.
    let mut markup = Markup::new(text);
    let typeset = latex::mark(&mut markup);
    let tuple = tuple::mark(&mut markup);
    if markup.is_empty() {
        odd_arrows::mark(&mut markup);
    }
    let mut pins = tuple.as_ref().map_or(Cow::Borrowed(source.pins), |tuple| Cow::Owned(tuple.pins(text, source.pins)));
    let (mut tokens, outline, escapes) = match markup.is_empty() {
        true => relex::resume(source).unwrap_or_else(|| {
            let mut outline = Outline::new(text);
            let (tokens, escapes) = lexer::lex(text, &mut outline, &pins);
            (tokens, outline, escapes)
        }),
        false => markup.lex(&pins),
    };
    if let Some(start) = tuple.as_ref().and_then(|tuple| tuple.start(text, &outline)) {
        pins.to_mut().start.get_or_insert(start);
    }
    let pins = &*pins;
    let mut memo = Lexed::of(&tokens, &outline, escapes);
    if iso::join(&mut tokens, &outline) {
        memo = None;
    }

    // 2. Find where the rules end. One that happens to end in `;` does not make the others wait for theirs.
    let terminator = terminator::mark(&mut tokens, pins, &mut notes);
    iso::mark_bars(&mut tokens, &outline, pins, &mut notes);
    let terminated = terminator.is_some() && 2 * tokens.of_kind(Kind::Terminator).count() >= outline.rules;
    let mut rules = parse::group_rules(&tokens, terminated);
    if pins.notation.is_none()
        && let Some(cause) = other_files::cause(&tokens, &rules, &outline, source.is_never_settings)
    {
        return Parsed::Unsupported(cause);
    }

    // 3. Decide what is a symbol and what an operator.
    let line_alternatives = lines::mark_line_alternatives(&mut tokens, &rules, pins, &mut notes);
    let compact = compact::split(&mut tokens, &rules, &outline, pins, typeset, &mut notes);
    let mut ebnf = ebnf::Ebnf::default();
    if compact {
        // Splitting words has made new tokens.
        (rules, memo) = (parse::group_rules(&tokens, terminated), None);
        operators::mark_repeated_classes(&mut tokens);
        ebnf.is_used = tokens.has(Kind::Repeat);
        doubts::slashes_as_bars(&mut tokens, &rules, pins, &mut notes);
    } else {
        doubts::arrows_as_terminals(&mut tokens, &rules, pins, &mut notes);
        operators::mark(&mut tokens, &rules, &outline, pins, &mut notes);
        ebnf = ebnf::mark(&mut tokens, &rules, &outline, pins, &mut notes);
        ebnf.is_used |= tokens.has(Kind::Times) || tokens.has(Kind::Except);
    }
    doubts::comments_like_symbols(&tokens, &rules, &outline, &mut notes);

    // 4. Split the alternatives, and find the weights and the spellings of ε in them.
    let splitting = Splitting {
        arrow: outline.arrow,
        opening_bars_are_decoration: lines::opening_bars_are_decoration(&tokens, &rules, outline.arrow, terminator),
        punctuation_error: None,
    };
    let mut alternatives = parse::split_alternatives(&tokens, &mut rules, &splitting, problems);
    weights::mark_bare_weights(&mut tokens, &rules, &alternatives);
    let epsilon = epsilon::mark(&mut tokens, &rules, &alternatives, &outline, pins, &mut notes).map(String::from);
    if let Some((grammar, note)) = phrases::read(&tokens, &rules, pins, escapes) {
        return Parsed::Unrestricted { grammar: Box::new(grammar), compact, note };
    }
    if ebnf.is_used {
        parse::nest_expressions(&tokens, &mut alternatives);
    }
    let mut notation = Notation {
        compact,
        commas: ebnf.commas,
        terminator,
        line_alternatives,
        epsilon,
        bracketed: outline.bracketed_heads.len() > outline.bare_heads.len(),
        typeset,
        variables: tuple.and_then(|tuple| tuple.variables()),
        ..Notation::new(outline.arrow, SPELLING, &tokens)
    };
    notation.weights |= tokens.of_kind(Kind::Filler).any(|at| labels::is_weight(tokens.text_of(at)));
    if typeset {
        notation.spelling.comment = Some(["% ", ""]);
    }
    notation.name = describe(&notation, ebnf.is_used);

    // 5. Tell terminals from nonterminals.
    let mut declared = Declared::new(&tokens, escapes);
    declared.start = declared.last_start;
    let mut from_lexer = lexer_tokens::unbracket(&mut tokens, &outline, pins);
    sets::declare(&tokens, &outline, pins, &mut declared, &mut notation, problems, &mut notes);
    let resolver = Resolver::new(&tokens, &rules, &alternatives, &declared, pins);
    let ruleless: Vec<&str> = resolver.ruleless().collect();
    let census = Census::new(
        resolver.bare_heads(),
        ruleless.iter().copied().filter(|name| !iso::is_special(name)),
        notation.quoted,
    );
    if !notation.bracketed {
        let is_declared = |name: &str| {
            pins.tokens.contains(name) || pins.nonterminals.contains(name) || declared.tokens.contains(name)
        };
        let undeclared: Vec<&str> = ruleless.into_iter().filter(|name| !is_declared(name)).collect();
        from_lexer.extend(lexer_tokens::among(&undeclared, &census, &outline, &tokens));
    }
    let from_lexer: Vec<String> = from_lexer.into_iter().map(String::from).collect();
    let is_from_lexer: FxHashSet<&str> = from_lexer.iter().map(String::as_str).collect();
    notes.extend(lexer_tokens::note(&from_lexer, &tokens));
    let symbols = resolver.finish(|name, known| match notation.bracketed {
        // Among bracketed names a bare word is a terminal, unless terminals are quoted and it names a rule.
        true => notation.quoted && known.find_nonterminal(name).is_some(),
        false => census.is_nonterminal(name) && !is_from_lexer.contains(name),
    });

    // 6. NLTK has no primes, and would take any spelling of ε for a symbol. Beside quotes, primes are hard to read.
    let nltk = nltk::judge(&notation, symbols.terminal_spellings.iter().map(|&span| &source.text[span]));
    notation.primes = nltk == Nltk::Unlikely && !notation.quoted;
    if nltk == Nltk::Likely {
        notation.epsilon.get_or_insert_default();
    }
    let assumptions = iso::assumption(text, symbols.terminal_spellings.iter()).into_iter().collect();
    let memo = memo.map(|lexed| Box::new(lexed) as _);
    Parsed::Tree(Box::new(Tree { tokens, rules, alternatives, symbols, declared, notation, notes, assumptions, memo }))
}

fn describe(notation: &Notation, is_ebnf: bool) -> String {
    let kind = match notation {
        Notation { compact: true, .. } => "compact (each character is a symbol)",
        _ if is_ebnf => "EBNF",
        Notation { bracketed: true, .. } => "BNF",
        Notation { quoted: true, .. } => "spaced, with quoted terminals",
        _ => "spaced (each word is a symbol)",
    };
    let ending = notation.terminator.map_or(String::new(), |mark| format!("; `{mark}` ends a rule"));
    let markup = if notation.typeset { ", in LaTeX" } else { "" };
    format!("{kind}{markup}, with the arrow `{}`{ending}", notation.arrow)
}
