//! Gives each symbol token its terminal or nonterminal.

use std::borrow::Cow;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::rules::is_half_rule;
use crate::charset::CharSet;
use crate::grammar::{GrammarBuilder, Nonterminal, Symbol};
use crate::syntax::grammar::declarations::Declared;
use crate::syntax::grammar::names::{self, nonterminal_name};
use crate::syntax::grammar::pins::Pins;
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::{Alternative, Rule, Symbols};
use crate::syntax::{Span, chars};

/// It knows the heads from the start. [`Self::finish`] asks the dialect about the names that are left in doubt.
pub struct Resolver<'a, 't> {
    tokens: &'a Tokens<'t>,
    rules: &'a [Rule],
    alternatives: &'a [Alternative],
    declared: &'a Declared<'t>,
    pins: &'a Pins,
    symbols: Symbols,
    /// Each distinct spelling with its first token, so that each is decided once.
    spellings: IndexMap<&'t str, usize, FxBuildHasher>,
    /// Each symbol token of a body, and the number of its spelling.
    uses: Vec<(u32, u32)>,
    bare_heads: FxHashSet<Cow<'t, str>>,
}

impl<'a, 't> Resolver<'a, 't> {
    pub fn new(
        tokens: &'a Tokens<'t>,
        rules: &'a [Rule],
        alternatives: &'a [Alternative],
        declared: &'a Declared<'t>,
        pins: &'a Pins,
    ) -> Self {
        let mut spellings = IndexMap::default();
        let mut uses = Vec::with_capacity(tokens.len() / 2);
        let sound = alternatives.iter().filter(|alternative| !alternative.broken);
        for at in sound.flat_map(|alternative| alternative.tokens.clone()).filter(|&at| tokens.kind(at).is_symbol()) {
            let entry = spellings.entry(tokens.text_of(at));
            uses.push((at as u32, entry.index() as u32));
            entry.or_insert(at);
        }
        let symbols = Symbols { of_token: vec![None; tokens.len()], ..Symbols::default() };
        let bare_heads = FxHashSet::with_capacity_and_hasher(spellings.len(), FxBuildHasher);
        let mut resolver = Self { tokens, rules, alternatives, declared, pins, symbols, spellings, uses, bare_heads };
        resolver.resolve_heads();
        resolver
    }

    /// The heads that have no angle brackets.
    pub fn bare_heads(&self) -> impl Iterator<Item = &str> {
        self.bare_heads.iter().map(|name| &**name)
    }

    /// The bare names that are no head, each once.
    pub fn ruleless(&self) -> impl Iterator<Item = &str> {
        let bare = self.spellings.iter().filter(|&(_, &at)| self.tokens.kind(at) == Kind::Name).map(|(text, _)| *text);
        bare.filter(|text| !self.bare_heads.contains(&chars::canonical(text)))
    }

    /// `is_nonterminal` decides each bare name that has no rule and no declaration. It is shown the symbols so far.
    pub fn finish(mut self, is_nonterminal: impl Fn(&str, &GrammarBuilder) -> bool) -> Symbols {
        let (tokens, declared, pins) = (self.tokens, self.declared, self.pins);
        let mut meanings: Vec<Symbol> = Vec::with_capacity(self.spellings.len());
        for (written, at) in std::mem::take(&mut self.spellings) {
            let is_nonterminal = match (tokens.kind(at), chars::canonical(written)) {
                (Kind::Angle, _) => true,
                (Kind::Quoted | Kind::Class, _) => false,
                (_, name) if self.bare_heads.contains(&name) || pins.nonterminals.contains(&*name) => true,
                (Kind::Punctuation, _) => false,
                (_, name) if declared.tokens.contains(&name) || pins.tokens.contains(&*name) => false,
                (_, name) => is_nonterminal(&name, &self.symbols.builder),
            };
            meanings.push(if is_nonterminal { self.nonterminal(tokens.span(at)).into() } else { self.terminal(at) });
        }
        for &(at, spelling) in &self.uses {
            self.symbols.of_token[at as usize] = Some(meanings[spelling as usize]);
        }
        self.resolve_broken();
        self.symbols
    }

    fn nonterminal(&mut self, span: Span) -> Nonterminal {
        let nonterminal = self.symbols.builder.nonterminal(&nonterminal_name(&self.tokens.text[span]));
        if nonterminal.index() == self.symbols.nonterminal_spellings.len() {
            self.symbols.nonterminal_spellings.push(span);
        }
        nonterminal
    }

    fn terminal(&mut self, at: usize) -> Symbol {
        let written = self.tokens.text_of(at);
        let name = match (self.tokens.kind(at), self.declared.terminal_name(written)) {
            (Kind::Class, _) => self.declared.aliases.get(written).cloned().unwrap_or(written.into()),
            // The text `"[a-z]"` keeps its quotes, so as not to name the set.
            (Kind::Quoted, name) if CharSet::of_class_name(&name).is_some() => written.into(),
            (_, name) => name,
        };
        let terminal = self.symbols.builder.terminal(&name);
        if terminal.index() == self.symbols.terminal_spellings.len() {
            self.symbols.terminal_spellings.push(self.tokens.span(at));
        }
        terminal.into()
    }

    fn resolve_heads(&mut self) {
        let (tokens, rules) = (self.tokens, self.rules);
        let first_head = rules.iter().find(|rule| rule.arrow.is_some()).map(|rule| tokens.text_of(rule.first));
        // A large file repeats each head on many lines in a row.
        let mut previous: Option<(&str, Nonterminal)> = None;
        for rule in rules {
            if rule.arrow.is_none() && !first_head.is_some_and(|model| self.is_head_being_typed(rule, model)) {
                continue;
            }
            let written = tokens.text_of(rule.first);
            let head = match previous {
                Some((text, head)) if text == written => head,
                _ => {
                    if names::bracketed(written).is_none() {
                        self.bare_heads.insert(chars::canonical(written));
                    }
                    self.nonterminal(tokens.span(rule.first))
                }
            };
            previous = Some((written, head));
            self.symbols.of_token[rule.first] = Some(head.into());
            self.symbols.start.get_or_insert(head);
        }
        self.symbols.start_span = self.pins.start.or(self.declared.start);
        if let Some(span) = self.symbols.start_span {
            self.symbols.start = Some(self.nonterminal(span));
        }
    }

    /// A stray `expr -` keeps `expr` a nonterminal, so that the other rules read the same while it is typed.
    fn is_head_being_typed(&self, rule: &Rule, model: &str) -> bool {
        let tokens = self.tokens;
        let line_end = (rule.first..rule.end).find(|&at| tokens.kind(at) == Kind::Newline).unwrap_or(rule.end);
        let written = tokens.text_of(rule.first);
        let initial = |name: &str| name.chars().next().map(|first| (first.is_uppercase(), first.is_alphabetic()));
        let has_begun_arrow = tokens.significant(rule.first..line_end).count() > 1;
        let is_capital = names::is_letter_name(written) && written.starts_with(char::is_uppercase);
        is_half_rule(tokens, rule.first..line_end)
            && initial(model) == initial(written)
            && (has_begun_arrow || is_capital || self.spellings.contains_key(written))
    }

    /// Text that was not understood brings no symbols of its own, but may mention those of other rules.
    fn resolve_broken(&mut self) {
        let tokens = self.tokens;
        let strays = self.rules.iter().filter(|rule| rule.arrow.is_none()).map(|rule| rule.first..rule.end);
        let broken = self.alternatives.iter().filter(|one| one.broken).map(|one| one.tokens.clone());
        for at in strays.chain(broken).flatten().filter(|&at| matches!(tokens.kind(at), Kind::Name | Kind::Angle)) {
            let known = self.symbols.builder.find_nonterminal(&nonterminal_name(tokens.text_of(at)));
            self.symbols.of_token[at] = known.map(Symbol::from);
        }
    }
}
