//! Grammars as plain data, which the oracles work on; and random ones.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use sentential_engine::grammar::{Grammar, GrammarBuilder, Symbol, Terminal};
use sentential_engine::syntax::{self, FileKind, GrammarFile, Reading};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sym {
    T(String),
    N(String),
}

pub type Word = Vec<String>;

#[derive(Clone, PartialEq)]
pub struct Plain {
    pub start: String,
    pub productions: Vec<(String, Vec<Sym>)>,
}

impl std::fmt::Debug for Plain {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "start {}: ", self.start)?;
        for (head, body) in &self.productions {
            write!(
                out,
                "{head} -> {}; ",
                body.iter().map(|(Sym::T(name) | Sym::N(name))| &**name).collect::<Vec<_>>().join(" ")
            )?;
        }
        Ok(())
    }
}

impl Plain {
    pub fn of(grammar: &Grammar) -> Self {
        let sym = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => Sym::T(grammar.name(symbol).into()),
            Symbol::Nonterminal(_) => Sym::N(grammar.name(symbol).into()),
        };
        let production = |id| (grammar.name(grammar.head(id)).into(), grammar.body(id).iter().map(sym).collect());
        Self {
            start: grammar.name(grammar.start()).into(),
            productions: grammar.productions().map(production).collect(),
        }
    }

    pub fn build(&self) -> Grammar {
        let mut builder = GrammarBuilder::default();
        let start = builder.nonterminal(&self.start);
        for (head, body) in &self.productions {
            let head = builder.nonterminal(head);
            let mut symbol = |sym: &Sym| match sym {
                Sym::T(name) => Symbol::from(builder.terminal(name)),
                Sym::N(name) => builder.nonterminal(name).into(),
            };
            let body: Vec<Symbol> = body.iter().map(&mut symbol).collect();
            builder.production(head, &body);
        }
        builder.finish(start)
    }

    pub fn nonterminals(&self) -> BTreeSet<String> {
        let used = self
            .productions
            .iter()
            .flat_map(|(_, body)| body)
            .filter_map(|sym| if let Sym::N(name) = sym { Some(name) } else { None });
        self.productions.iter().map(|(head, _)| head).chain(used).chain([&self.start]).cloned().collect()
    }

    pub fn sorted(mut self) -> Self {
        self.productions.sort();
        self
    }

    /// Without repeated productions, and with each head's together.
    pub fn tidy(mut self) -> Self {
        let mut seen = BTreeSet::new();
        self.productions.retain(|production| seen.insert(production.clone()));
        self.productions.sort_by_key(|(head, _)| (*head != self.start, head.clone()));
        self
    }
}

pub fn names(grammar: &Grammar, word: &[Terminal]) -> Word {
    word.iter().map(|&terminal| grammar.name(terminal).into()).collect()
}

pub fn read(text: &str) -> GrammarFile {
    match syntax::read(text, Some(FileKind::Grammar)) {
        Reading::Grammar(file) if !file.has_errors() => *file,
        other => panic!("{:?} in\n{text}", other.problems()),
    }
}

fn sym(name: char) -> Sym {
    if name.is_uppercase() { Sym::N(name.into()) } else { Sym::T(name.into()) }
}

/// A production such as `("S", "aSb")`: capitals are nonterminals.
pub fn production(head: char, body: &str) -> (String, Vec<Sym>) {
    (head.into(), body.chars().map(sym).collect())
}

/// Up to four nonterminals, some perhaps with no rule, over up to three terminals.
pub fn grammars() -> impl Strategy<Value = Plain> {
    (1..=4usize, 2..=3usize, 1..=3usize).prop_flat_map(|(nonterminals, terminals, terminal_weight)| {
        let heads: Vec<char> = "SABC".chars().take(nonterminals).collect();
        let letters = "abc"[..terminals].repeat(terminal_weight);
        let symbols = proptest::sample::select(letters.chars().chain(heads.clone()).collect::<Vec<char>>());
        let body = prop_oneof![4 => vec(symbols.clone(), 0..=3), 1 => vec(symbols, 3..=5)].prop_map(String::from_iter);
        (vec(body.clone(), nonterminals), vec((proptest::sample::select(heads.clone()), body), 0..=6), 0..8).prop_map(
            move |(firsts, others, dice)| {
                let defined = heads.iter().copied().zip(firsts).take(if dice == 0 { 1 } else { 4 });
                Plain {
                    start: "S".into(),
                    productions: defined.chain(others).map(|(head, body)| production(head, &body)).collect(),
                }
                .tidy()
            },
        )
    })
}
