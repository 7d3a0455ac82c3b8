//! Replaces each written terminal by atoms.

use rustc_hash::FxHashMap;

use super::{Characters, Meaning, exceptions, patterns};
use crate::automaton::Automaton;
use crate::charset::{Atoms, CharSet};
use crate::grammar::{Grammar, GrammarBuilder, Nonterminal, Production, Symbol, Terminal};
use crate::interning::Names;
use crate::syntax::grammar::lower::{Exception, Expression, Operator};
use crate::syntax::grammar::names::stem;
use crate::syntax::{Problem, ProblemKind, Span};
use crate::{Budget, Error};

/// For all the patterns and exceptions of a file. Reading runs on every edit, so this is small.
const STEPS: u64 = 10_000_000;

/// What the expansion must know of the file.
pub(crate) struct Written<'a> {
    pub grammar: &'a Grammar,
    pub characters: &'a Characters,
    pub exceptions: &'a [Exception],
    /// Where a symbol is defined or first written, and where a production is.
    pub definition: &'a dyn Fn(Symbol) -> Span,
    pub place: &'a dyn Fn(Production) -> Span,
    pub owner_of: &'a dyn Fn(Nonterminal) -> Nonterminal,
}

/// How the grammar over atoms relates to the written one.
#[derive(Debug, Default)]
pub(crate) struct Expansion {
    /// For each written terminal.
    pub symbols: Vec<Symbol>,
    /// The written classes of several atoms, each with its atoms.
    pub classes: Vec<(Terminal, Vec<Terminal>)>,
    /// For each nonterminal and each production that the written grammar lacks.
    pub helpers: Vec<Expression>,
    pub places: Vec<Span>,
}

pub(super) struct Rule {
    pub head: Nonterminal,
    pub body: Vec<Symbol>,
    pub place: Span,
}

/// The grammar over atoms, while it is being made.
pub(super) struct Growing<'a> {
    pub written: &'a Written<'a>,
    pub terminals: Names,
    pub nonterminals: Names,
    pub helpers: Vec<Expression>,
    /// The written productions first, under their own ids.
    pub rules: Vec<Rule>,
    pub budget: Budget,
    last_numbers: FxHashMap<String, usize>,
}

/// The characters of `apart` become terminals of their own, so that a tree of them shows each one.
pub(crate) fn expand(written: &Written, apart: &[char], problems: &mut Vec<Problem>) -> (Grammar, Expansion) {
    let source = written.grammar;
    let mut growing = Growing::new(written);
    let mut expansion = Expansion::default();

    // 1. Split all the file's sets into atoms.
    let meanings: Vec<_> =
        source.terminals().map(|terminal| written.characters.meaning_of(source.name(terminal))).collect();
    let sets: Vec<Vec<CharSet>> = meanings.iter().map(|meaning| sets_in(meaning.as_deref())).collect();
    let all: Vec<CharSet> = sets.iter().flatten().cloned().chain(apart.iter().copied().map(CharSet::single)).collect();
    let split = Atoms::of(&all).inspect_err(|error| problems.push(too_large(Span::at(0), error))).ok();

    // 2. Name the atoms, in the order of the text. Without any, each terminal stays as it is written.
    let mut members = split.iter().flat_map(|split| split.members.iter().map(|members| (&split.atoms, members)));
    let mut named: FxHashMap<usize, Terminal> = FxHashMap::default();
    let mut atoms: Vec<Vec<Vec<Terminal>>> = Vec::new();
    for (terminal, own) in source.terminals().zip(&sets) {
        if own.is_empty() && meanings[terminal.index()].is_none() || split.is_none() {
            atoms.push(vec![vec![Terminal::at(growing.terminals.intern(source.name(terminal)))]]);
            continue;
        }
        let mut name = |(all, members): (&Vec<CharSet>, &Vec<usize>)| {
            let mut intern = |atom: usize| Terminal::at(growing.terminals.intern(&all[atom].name()));
            members.iter().map(|&atom| *named.entry(atom).or_insert_with(|| intern(atom))).collect()
        };
        atoms.push(members.by_ref().take(own.len()).map(&mut name).collect());
    }

    // 3. Give each written terminal its symbol, with a rule where it is more than one atom.
    let letters = std::sync::Arc::new(growing.terminals.clone());
    let owners = first_users(written);
    for (terminal, atoms) in source.terminals().zip(atoms) {
        let (span, owner) = ((written.definition)(terminal.into()), owners[terminal.index()]);
        let meaning = if split.is_some() { meanings[terminal.index()].as_deref() } else { None };
        if let ([only], false) = (&atoms.concat()[..], matches!(meaning, Some(Meaning::Pattern(_)))) {
            expansion.symbols.push((*only).into());
            continue;
        }
        let helper = growing.helper(Operator::Characters, span, owner);
        expansion.symbols.push(helper.into());
        match meaning {
            Some(Meaning::Pattern(pattern)) => match patterns::automaton(pattern, &atoms, &letters, &growing.budget) {
                Ok(automaton) => growing.add_automaton(helper, &automaton, span, owner),
                Err(error) => problems.push(too_large(span, &error)),
            },
            Some(Meaning::Set(_)) => {
                atoms[0].iter().for_each(|&atom| growing.add(helper, vec![atom.into()], span));
                expansion.classes.push((terminal, atoms.concat()));
            }
            _ => growing.add(helper, atoms.concat().into_iter().map(Symbol::from).collect(), span),
        }
    }

    // 4. Put those symbols into the written productions, and work the exceptions out.
    let replace = |&symbol: &Symbol| symbol.terminal().map_or(symbol, |terminal| expansion.symbols[terminal.index()]);
    let copy = |production: Production| Rule {
        head: source.head(production),
        body: source.body(production).iter().map(replace).collect(),
        place: (written.place)(production),
    };
    growing.rules.splice(0..0, source.productions().map(copy));
    exceptions::work_out(&mut growing, problems);

    let mut grammar = growing.grammar(source.start());
    grammar.declarations = source.declarations.clone();
    let kept = source.declarations.terminals.iter();
    grammar.declarations.terminals =
        kept.filter_map(|(terminal, &level)| Some((expansion.symbols[terminal.index()].terminal()?, level))).collect();
    grammar.is_over_characters = written.characters.splits_literals;
    expansion.places = growing.rules[source.productions().len()..].iter().map(|rule| rule.place).collect();
    expansion.helpers = growing.helpers;
    (grammar, expansion)
}

fn sets_in(meaning: Option<&Meaning>) -> Vec<CharSet> {
    match meaning {
        None => Vec::new(),
        Some(Meaning::Set(set)) => vec![set.clone()],
        Some(Meaning::Text(text)) => text.chars().map(CharSet::single).collect(),
        Some(Meaning::Pattern(pattern)) => patterns::sets_in(pattern),
    }
}

/// For each terminal, the first rule in which it is written.
fn first_users(written: &Written) -> Vec<Nonterminal> {
    let grammar = written.grammar;
    let mut users = vec![None; grammar.terminals().len()];
    for production in grammar.productions() {
        for terminal in grammar.body(production).iter().filter_map(|symbol| symbol.terminal()) {
            users[terminal.index()].get_or_insert(grammar.head(production));
        }
    }
    users.into_iter().map(|user| (written.owner_of)(user.unwrap_or(grammar.start()))).collect()
}

pub(super) fn too_large(span: Span, error: &Error) -> Problem {
    Problem::new(ProblemKind::TooLarge, span, format!("This is too intricate to work out: {error}."))
}

impl<'a> Growing<'a> {
    fn new(written: &'a Written<'a>) -> Self {
        let mut nonterminals = Names::default();
        for head in written.grammar.nonterminals() {
            nonterminals.intern(written.grammar.name(head));
        }
        let (terminals, helpers, rules, last_numbers) = Default::default();
        Self { written, terminals, nonterminals, helpers, rules, budget: Budget::steps(STEPS), last_numbers }
    }

    pub fn helper(&mut self, operator: Operator, span: Span, owner: Nonterminal) -> Nonterminal {
        let suffix = if operator == Operator::Characters { "chars" } else { "part" };
        let base = format!("{}_{suffix}", stem(self.written.grammar.name(owner)));
        let number = self.last_numbers.entry(base.clone()).or_default();
        let name = loop {
            *number += 1;
            let name = format!("{base}{number}");
            if self.nonterminals.find(&name).is_none() && self.terminals.find(&name).is_none() {
                break name;
            }
        };
        self.helpers.push(Expression { operator, span, owner, alternative: 0 });
        Nonterminal::at(self.nonterminals.intern(&name))
    }

    /// Where a nonterminal is defined, or what it stands for.
    pub fn definition(&self, head: Nonterminal) -> Span {
        match head.index().checked_sub(self.written.grammar.nonterminals().len()) {
            Some(added) => self.helpers[added].span,
            None => (self.written.definition)(head.into()),
        }
    }

    pub fn add(&mut self, head: Nonterminal, body: Vec<Symbol>, place: Span) {
        self.rules.push(Rule { head, body, place });
    }

    /// A nonterminal for each state of a deterministic automaton, of which `start` is the first.
    fn add_automaton(&mut self, start: Nonterminal, automaton: &Automaton, span: Span, owner: Nonterminal) {
        let mut head_of = |state| match automaton.starts() == [state] {
            true => start,
            false => self.helper(Operator::Characters, span, owner),
        };
        let heads: Vec<Nonterminal> = automaton.states().map(&mut head_of).collect();
        for state in automaton.states() {
            for step in automaton.moves_from(state) {
                let read = step.label.map(|letter| Terminal(letter.0).into());
                self.add(heads[state.index()], read.into_iter().chain([heads[step.to.index()].into()]).collect(), span);
            }
            if automaton.is_final(state) {
                self.add(heads[state.index()], Vec::new(), span);
            }
        }
    }

    pub fn grammar(&self, start: Nonterminal) -> Grammar {
        let mut builder = GrammarBuilder::with_names(self.terminals.clone().into(), self.nonterminals.clone());
        for rule in &self.rules {
            builder.push(rule.head, &rule.body);
        }
        builder.finish(start)
    }
}
