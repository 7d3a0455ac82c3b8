//! Parses short words for all the nonterminals of the target at once.
//!
//! The words share their suffixes, and each suffix is parsed once. A set of places in a word is one `u64`, in which bit
//! `r` is the place with `r` terminals after it.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal};
use crate::language::proof::{Dfa, Factor};
use crate::language::prover::Regulars;
use crate::{Budget, Exhausted};

pub const MAX_LENGTH: usize = 63;
/// What is kept, in units of eight bytes: 64 MiB.
const MAX_CELLS: usize = 1 << 23;

/// A terminal before a shorter suffix. The first is ε.
#[derive(Clone, Copy)]
struct Suffix {
    first: Terminal,
    rest: u32,
    length: usize,
}

/// A word, as the numbers of its suffixes by length.
#[derive(Clone, Copy)]
pub struct Parsed<'a>(pub &'a [u32]);

impl Parsed<'_> {
    pub fn is_empty(self) -> bool {
        self.0.len() == 1
    }
}

pub struct Parses<'a> {
    grammar: &'a Grammar,
    /// The numbers of the target's nonterminals.
    target: Range<usize>,
    /// The target's productions whose words can start with a word of the symbol.
    starting_with: FxHashMap<Symbol, Vec<Production>>,
    suffixes: Vec<Suffix>,
    numbers: FxHashMap<(Terminal, u32), u32>,
    /// For each suffix and each nonterminal of the target: the places where a non-empty word of it can end.
    ends: Vec<u64>,
}

impl<'a> Parses<'a> {
    pub fn new(grammar: &'a Grammar, target: Range<usize>) -> Self {
        let mut starting_with: FxHashMap<Symbol, Vec<Production>> = FxHashMap::default();
        for &production in target.clone().flat_map(|head| grammar.rule(Nonterminal::at(head))) {
            for &symbol in grammar.body(production) {
                starting_with.entry(symbol).or_default().push(production);
                if !grammar.is_nullable(symbol) {
                    break;
                }
            }
        }
        let (suffixes, ends) = (vec![Suffix { first: Terminal(0), rest: 0, length: 0 }], vec![0; target.len()]);
        Self { grammar, target, starting_with, suffixes, numbers: FxHashMap::default(), ends }
    }

    pub fn is_full(&self) -> bool {
        self.ends.len() + 8 * self.suffixes.len() > MAX_CELLS
    }

    /// The suffixes of the word of this number, by length.
    pub fn suffixes_of<'c>(&self, mut word: u32, chain: &'c mut [u32; MAX_LENGTH + 1]) -> &'c [u32] {
        let length = self.suffixes[word as usize].length;
        for place in (1..=length).rev() {
            chain[place] = word;
            word = self.suffixes[word as usize].rest;
        }
        &chain[..=length]
    }

    /// The number of the word, whose suffixes are then all parsed.
    pub fn parse(&mut self, word: &[Terminal], budget: &Budget) -> Result<u32, Exhausted> {
        let mut chain = [0; MAX_LENGTH + 1];
        let mut pending: Vec<Production> = Vec::new();
        for (length, &first) in (1..).zip(word.iter().rev()) {
            let (rest, new) = (chain[length - 1], self.suffixes.len() as u32);
            chain[length] = self.numbers.get(&(first, rest)).copied().unwrap_or(new);
            if chain[length] != new {
                continue;
            }
            self.suffixes.push(Suffix { first, rest, length });
            self.ends.resize(self.ends.len() + self.target.len(), 0);
            let mut work = 12 + self.target.len() / 4;
            // Upwards from the first terminal, until no nonterminal gains an end.
            pending.extend(self.starting_with.get(&first.into()).into_iter().flatten());
            while let Some(production) = pending.pop() {
                let mut places = 1 << length;
                for &symbol in self.grammar.body(production) {
                    work += 1 + u64::count_ones(places) as usize / 2;
                    places = self.after_symbol(places, symbol, &chain);
                    if places == 0 {
                        break;
                    }
                }
                let head = self.grammar.head(production);
                let cell = self.cell(new, head);
                if places & !(1 << length) & !self.ends[cell] != 0 {
                    self.ends[cell] |= places & !(1 << length);
                    pending.extend(self.starting_with.get(&head.into()).into_iter().flatten());
                }
            }
            self.numbers.insert((first, rest), new);
            budget.spend(work / 3)?;
        }
        Ok(chain[word.len()])
    }

    fn cell(&self, suffix: u32, head: Nonterminal) -> usize {
        suffix as usize * self.target.len() + head.index() - self.target.start
    }

    fn after_symbol(&self, places: u64, symbol: Symbol, word: &[u32]) -> u64 {
        let mut after = if self.grammar.is_nullable(symbol) { places } else { 0 };
        for place in each_place(places & !1) {
            after |= match symbol {
                Symbol::Terminal(terminal) => {
                    u64::from(self.suffixes[word[place] as usize].first == terminal) << (place - 1)
                }
                Symbol::Nonterminal(head) => self.ends[self.cell(word[place], head)],
            };
        }
        after
    }

    fn after_automaton(&self, places: u64, dfa: &Dfa, word: &[u32]) -> u64 {
        let mut after = 0;
        for from in each_place(places) {
            let mut state = 0;
            for place in (0..=from).rev() {
                after |= u64::from(dfa.accepting[state as usize]) << place;
                let Some(next) = dfa.step(state, self.suffixes[word[place] as usize].first) else { break };
                state = next;
            }
        }
        after
    }

    /// Whether a form of the target has the word.
    pub fn has(&self, form: &[Factor], Parsed(word): Parsed, regulars: &Regulars) -> bool {
        let after = |places, factor: &Factor| match *factor {
            Factor::Terminal(terminal) => self.after_symbol(places, terminal.into(), word),
            Factor::Nonterminal(head) => self.after_symbol(places, head.into(), word),
            Factor::Regular(number) => self.after_automaton(places, regulars.dfa(number), word),
        };
        form.iter().fold(1 << (word.len() - 1), after) & 1 == 1
    }
}

fn each_place(mut places: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (places != 0).then(|| places.trailing_zeros() as usize);
        places &= places.wrapping_sub(1);
        place
    })
}
