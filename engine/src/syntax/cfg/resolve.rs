//! Gives each symbol token its terminal or nonterminal.

use std::borrow::Cow;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::declarations::{Declared, nonterminal_name};
use super::outline;
use super::parse::Parse;
use super::pins::Pins;
use super::rules::{self, Rule};
use super::shapes::Census;
use super::token::Kind;
use crate::grammar::{GrammarBuilder, Nonterminal, Symbol};
use crate::syntax::{Span, chars};

pub(super) struct Resolved {
    pub builder: GrammarBuilder,
    /// For each token.
    pub symbols: Vec<Option<Symbol>>,
    /// Where each terminal and each nonterminal is first written.
    pub terminal_spellings: Vec<Span>,
    pub nonterminal_spellings: Vec<Span>,
    pub start: Option<Nonterminal>,
    /// Where `%start` or `@start` names it.
    pub start_span: Option<Span>,
}

impl Resolved {
    fn nonterminal(&mut self, text: &str, span: Span) -> Nonterminal {
        let nonterminal = self.builder.nonterminal(&nonterminal_name(&text[span]));
        if nonterminal.index() == self.nonterminal_spellings.len() {
            self.nonterminal_spellings.push(span);
        }
        nonterminal
    }
}

pub(super) fn resolve<'t>(parse: &Parse<'t>, declared: &Declared<'t>, pins: &Pins) -> Resolved {
    let Parse { tokens, notation, .. } = parse;
    let mut resolved = Resolved {
        builder: GrammarBuilder::default(),
        symbols: vec![None; tokens.len()],
        terminal_spellings: Vec::new(),
        nonterminal_spellings: Vec::new(),
        start: None,
        start_span: pins.start.or(declared.start),
    };
    // Each distinct spelling with its first token, so that the decisions below are made once for each.
    let mut spellings: IndexMap<&str, usize, FxBuildHasher> = IndexMap::default();
    let mut uses: Vec<(u32, u32)> = Vec::with_capacity(tokens.len() / 2);
    let sound = parse.alternatives.iter().filter(|alternative| !alternative.broken);
    for at in sound.flat_map(|alternative| alternative.tokens.clone()).filter(|&at| tokens.kind(at).is_symbol()) {
        let entry = spellings.entry(tokens.text_of(at));
        uses.push((at as u32, entry.index() as u32));
        entry.or_insert(at);
    }

    let mut bare_heads: FxHashSet<Cow<str>> = FxHashSet::with_capacity_and_hasher(spellings.len(), FxBuildHasher);
    let mut previous: Option<(&str, Nonterminal)> = None;
    let model = parse.rules.iter().find(|rule| rule.arrow.is_some()).map(|rule| tokens.text_of(rule.first));
    for rule in
        parse.rules.iter().filter(|rule| rule.arrow.is_some() || is_head_being_typed(parse, rule, model, &spellings))
    {
        let written = tokens.text_of(rule.first);
        let head = previous.filter(|&(text, _)| text == written).map(|(_, head)| head).unwrap_or_else(|| {
            bare_heads.extend(outline::bracketed(written).is_none().then(|| chars::canonical(written)));
            resolved.nonterminal(tokens.text, tokens.span(rule.first))
        });
        previous = Some((written, head));
        resolved.symbols[rule.first] = Some(head.into());
        resolved.start = resolved.start.or(Some(head));
    }
    if let Some(span) = resolved.start_span {
        resolved.start = Some(resolved.nonterminal(tokens.text, span));
    }

    let is_declared =
        |name: &str| declared.tokens.contains(name) || pins.tokens.contains(name) || notation.yacc && name == "error";
    let bare_names = spellings.iter().filter(|&(_, &at)| tokens.kind(at) == Kind::Name).map(|(text, _)| *text);
    let ruleless = bare_names.filter(|text| !bare_heads.contains(&chars::canonical(text)));
    let census = Census::new(bare_heads.iter().map(|name| &**name), ruleless, notation.quoted);
    let mut meanings = Vec::with_capacity(spellings.len());
    for (&written, &at) in &spellings {
        let is_nonterminal = match (tokens.kind(at), chars::canonical(written)) {
            (Kind::Angle, _) => true,
            (Kind::Quoted | Kind::Class, _) => false,
            (_, name) if bare_heads.contains(&name) || pins.nonterminals.contains(&*name) => true,
            (Kind::Punctuation, _) => false,
            (_, name) if is_declared(&name) => false,
            _ if notation.yacc && !declared.tokens.is_empty() => true,
            // Among bracketed names a bare word is a terminal, unless terminals are quoted and it names a rule.
            (_, name) if notation.bracketed => notation.quoted && resolved.builder.find_nonterminal(&name).is_some(),
            (_, name) => census.is_nonterminal(&name),
        };
        meanings.push(if is_nonterminal {
            Symbol::from(resolved.nonterminal(tokens.text, tokens.span(at)))
        } else {
            let is_class = tokens.kind(at) == Kind::Class;
            let name = if is_class { chars::composed(written) } else { declared.terminal_name(written, parse.escapes) };
            let terminal = resolved.builder.terminal(&name);
            if terminal.index() == resolved.terminal_spellings.len() {
                resolved.terminal_spellings.push(tokens.span(at));
            }
            terminal.into()
        });
    }
    for (at, spelling) in uses {
        resolved.symbols[at as usize] = Some(meanings[spelling as usize]);
    }
    resolve_broken(parse, &mut resolved);
    resolved
}

/// Text that was not understood brings no symbols of its own, but may mention those of other rules.
fn resolve_broken(parse: &Parse, resolved: &mut Resolved) {
    let strays = parse.rules.iter().filter(|rule| rule.arrow.is_none()).map(|rule| rule.first..rule.end);
    let broken = parse
        .alternatives
        .iter()
        .filter(|alternative| alternative.broken)
        .map(|alternative| alternative.tokens.clone());
    for at in strays.chain(broken).flatten().filter(|&at| matches!(parse.tokens.kind(at), Kind::Name | Kind::Angle)) {
        resolved.symbols[at] =
            resolved.builder.find_nonterminal(&nonterminal_name(parse.tokens.text_of(at))).map(Symbol::from);
    }
}

/// A stray `expr -` keeps `expr` a nonterminal, so that the other rules read the same while it is typed.
fn is_head_being_typed(
    parse: &Parse,
    rule: &Rule,
    model: Option<&str>,
    used: &IndexMap<&str, usize, FxBuildHasher>,
) -> bool {
    let tokens = &parse.tokens;
    let line_end = (rule.first..rule.end).find(|&at| tokens.kind(at) == Kind::Newline).unwrap_or(rule.end);
    let written = tokens.text_of(rule.first);
    let initial = |name: &str| name.chars().next().map(|first| (first.is_uppercase(), first.is_alphabetic()));
    let has_begun_arrow = tokens.significant(rule.first..line_end).count() > 1;
    let is_capital = outline::is_letter_name(written) && written.starts_with(char::is_uppercase);
    rules::is_half_rule(tokens, rule.first..line_end)
        && model.is_some_and(|model| initial(model) == initial(written))
        && (has_begun_arrow || is_capital || used.contains_key(written))
}
