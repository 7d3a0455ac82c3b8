//! The engine's results as people read them: in the file's own spelling, and cut when long.
//!
//! | to word | use |
//! |---|---|
//! | a grammar's symbols, productions, words and sets | [`Speller`] |
//! | an automaton's letters and moves, counts and lists | the functions here |
//! | a parse tree, a derivation, a run | [`trees`], [`derivations`], [`runs`] |
//! | a comparison, or a language as an expression | [`comparison`] |
//! | any of these in Markdown | [`markdown`] |
//!
//! Each is linear in what it prints, and has a limit on that. Only [`comparison::short_expression`] searches, briefly.

pub mod comparison;
pub mod derivations;
pub mod markdown;
pub mod runs;
pub mod trees;

use sentential_engine::automaton::{Automaton, Letter, Move, Pda, PdaMove, StackSymbol};
use sentential_engine::grammar::{Grammar, Item, Lookahead, Production, Symbol, Terminal};
use sentential_engine::syntax::GrammarFile;

/// The most members of a set, and the most symbols of a sequence, that are shown.
const MAX_LISTED: usize = 12;
const MAX_SYMBOLS: usize = 60;

/// `1 word`, `2 words`
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a, b, c`, or the first few and how many more there are.
pub fn list<T>(items: impl IntoIterator<Item = T>, show: impl FnMut(T) -> String) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(MAX_LISTED).map(show).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        rest => format!("{shown} and {rest} more"),
    }
}

/// The parts in a row, `ε` if there are none.
pub fn sequence(parts: impl ExactSizeIterator<Item = impl AsRef<str>>, joiner: &str) -> String {
    let length = parts.len();
    let shown: Vec<String> = parts.take(MAX_SYMBOLS).map(|part| part.as_ref().into()).collect();
    match length {
        0 => "ε".into(),
        1..=MAX_SYMBOLS => shown.join(joiner),
        _ => format!("{} … ({length} symbols)", shown.join(joiner)),
    }
}

/// A text on one line, in quotes if it has space that would be lost to the eye.
pub fn real_text(text: &str) -> String {
    let visible = |c: char| if c.is_control() { c.escape_default().collect() } else { String::from(c) };
    let shown = sequence(text.chars().map(visible).collect::<Vec<_>>().into_iter(), "");
    if shown.starts_with(' ') || shown.ends_with(' ') { format!("\"{shown}\"") } else { shown }
}

/// Writes the parts of a grammar as its file does.
#[derive(Clone, Copy, Debug)]
pub struct Speller<'a> {
    pub file: &'a GrammarFile,
}

impl<'a> Speller<'a> {
    pub fn grammar(self) -> &'a Grammar {
        self.file.grammar()
    }

    /// What stands between two symbols.
    pub fn joiner(self) -> &'static str {
        if self.file.is_compact() { "" } else { " " }
    }

    pub fn symbol(self, symbol: impl Into<Symbol>) -> String {
        self.file.spelling(symbol).into_owned()
    }

    pub fn symbols(self, symbols: &[Symbol]) -> String {
        sequence(symbols.iter().map(|&symbol| self.file.spelling(symbol)), self.joiner())
    }

    /// A terminal as it stands in the input: without quotes, unless it would then be hard to see.
    pub fn letter(self, terminal: Terminal) -> String {
        let name = self.grammar().name(terminal);
        let is_hard_to_see = name.contains(|c: char| c.is_whitespace() || c.is_control());
        let may_be_set = self.file.is_over_characters() && name.starts_with('[') && name.len() > 1;
        if is_hard_to_see || may_be_set { self.symbol(terminal) } else { name.into() }
    }

    /// A sentential form, with its terminals as they stand in the input.
    pub fn form(self, symbols: &[Symbol]) -> String {
        let show =
            |&symbol: &Symbol| symbol.terminal().map_or_else(|| self.symbol(symbol), |terminal| self.letter(terminal));
        sequence(symbols.iter().map(show), self.joiner())
    }

    pub fn word(self, word: &[Terminal]) -> String {
        if let Some(text) = self.file.text_of(word) {
            return real_text(&text);
        }
        sequence(word.iter().map(|&terminal| self.letter(terminal)), self.joiner())
    }

    /// A production's right side. That of an EBNF repetition does not repeat the expression.
    pub fn alternative(self, production: Production) -> String {
        let grammar = self.grammar();
        let (head, body) = (grammar.head(production), grammar.body(production));
        match body.strip_suffix(&[head.into()]) {
            Some(repeated) if self.file.expression(head).is_some() => self.symbols(repeated),
            _ => self.symbols(body),
        }
    }

    pub fn production(self, production: Production) -> String {
        let grammar = self.grammar();
        format!("{} → {}", self.symbol(grammar.head(production)), self.symbols(grammar.body(production)))
    }

    pub fn item(self, Item { production, dot }: Item) -> String {
        let grammar = self.grammar();
        let mut parts: Vec<String> = grammar.body(production).iter().map(|&symbol| self.symbol(symbol)).collect();
        parts.insert(dot, "•".into());
        format!("{} → {}", self.symbol(grammar.head(production)), sequence(parts.iter(), self.joiner()))
    }

    /// A lookahead, with `quote` around it if it is a terminal.
    pub fn lookahead(self, lookahead: Lookahead, quote: fn(&str) -> String) -> String {
        lookahead.map_or("the end of input".into(), |terminal| quote(&self.letter(terminal)))
    }

    /// A set of lookaheads, with the end of input last unless the set is cut.
    pub fn lookaheads(self, set: impl IntoIterator<Item = Lookahead>, quote: fn(&str) -> String) -> String {
        let mut set = self.in_own_classes(set);
        if set.len() <= MAX_LISTED {
            set.sort_by_key(Option::is_none);
        }
        list(set, |member| member.map_or("the end of input".into(), |symbol| quote(&self.form(&[symbol]))))
    }

    /// The set with the file's own classes in place of their atoms. `None`, the end of input, comes first.
    pub fn in_own_classes(self, set: impl IntoIterator<Item = Lookahead>) -> Vec<Option<Symbol>> {
        let set: Vec<Lookahead> = set.into_iter().collect();
        let terminals: Vec<Terminal> = set.iter().flatten().copied().collect();
        let end = set.contains(&None).then_some(None);
        end.into_iter().chain(self.file.in_own_classes(&terminals).into_iter().map(Some)).collect()
    }

    /// The heads along a closed chain of productions: `A ⇒ B ⇒ A`.
    pub fn chain(self, productions: &[Production]) -> String {
        let heads = productions.iter().chain(productions.first()).map(|&production| self.grammar().head(production));
        let named: Vec<String> =
            heads.filter(|&head| self.file.expression(head).is_none()).map(|head| self.symbol(head)).collect();
        sequence(named.iter(), " ⇒ ")
    }
}

/// In backticks, which mark code in a message.
pub fn ticked(text: &str) -> String {
    format!("`{text}`")
}

pub fn label(automaton: &Automaton, label: Option<Letter>) -> &str {
    label.map_or("ε", |letter| automaton.letter_name(letter))
}

/// A move, as in `p a q`.
pub fn step(automaton: &Automaton, step: Move) -> String {
    format!("{} {} {}", automaton.state_name(step.from), label(automaton, step.label), automaton.state_name(step.to))
}

/// Whether its words can be written without spaces.
pub fn has_short_letters(automaton: &Automaton) -> bool {
    automaton.alphabet().all(|letter| automaton.letter_name(letter).chars().count() == 1)
}

pub fn letters(automaton: &Automaton, word: &[Letter]) -> String {
    sequence(
        word.iter().map(|&letter| automaton.letter_name(letter)),
        if has_short_letters(automaton) { "" } else { " " },
    )
}

/// A name as it could be typed: in quotes if it has white space.
pub fn quoted(name: &str) -> String {
    if name.contains(char::is_whitespace) { format!("\"{name}\"") } else { name.into() }
}

/// A word that belongs to no one file, as it could be typed.
pub fn word(names: &[impl AsRef<str>]) -> String {
    if names.iter().all(|name| name.as_ref().chars().count() == 1) {
        return real_text(&names.iter().map(AsRef::as_ref).collect::<String>());
    }
    sequence(names.iter().map(|name| quoted(name.as_ref())), " ")
}

pub fn terminals(grammar: &Grammar, terminals: &[Terminal]) -> String {
    word(&terminals.iter().map(|&terminal| grammar.name(terminal)).collect::<Vec<_>>())
}

/// Stack symbols, top first.
pub fn stack<'a>(pda: &Pda, symbols: impl ExactSizeIterator<Item = &'a StackSymbol>) -> String {
    sequence(symbols.map(|&symbol| pda.stack_name(symbol)), " ")
}

/// A pushdown move, as in `p a q , A / B A`.
pub fn stack_step(pda: &Pda, step: &PdaMove) -> String {
    let plain = self::step(pda.control(), Move { from: step.from, label: step.label, to: step.to });
    format!("{plain} , {} / {}", stack(pda, step.pop.iter()), stack(pda, step.push.iter()))
}
