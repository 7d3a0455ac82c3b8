//! A proof that a language is not regular: infinitely many prefixes that suffixes tell apart (Myhill and Nerode).
//!
//! It looks at the words `u vⁱ w xʲ y`. That some are in the language is a [`Proof`] of inclusion. That others are not
//! is shown by computing, for each nonterminal, which values of `i − j` its share of such a word can have.

use super::runs::{Ends, Machine, Runs, include};
use super::{Factor, Pair, Proof, Rejection, require};
use crate::grammar::{Grammar, GrammarBuilder, Symbol, Terminal};
use crate::interning::Names;
use crate::language::Side;
use crate::{Budget, Exhausted};

/// The words `u vⁱ w xʲ y`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::language) struct Pump {
    pub u: Vec<Terminal>,
    pub v: Vec<Terminal>,
    pub w: Vec<Terminal>,
    pub x: Vec<Terminal>,
    pub y: Vec<Terminal>,
}

/// Which of those words the language has, and which it lacks. Each way, two prefixes `u vᵐ` and `u vⁿ` are told apart
/// by the suffix with `j = m` or that with `j = n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::language) enum Pattern {
    EqualButNeverMore,
    EqualButNeverFewer,
    MoreButNeverEqual,
    FewerButNeverEqual,
}

impl Pattern {
    pub const ALL: [Self; 4] =
        [Self::EqualButNeverMore, Self::EqualButNeverFewer, Self::MoreButNeverEqual, Self::FewerButNeverEqual];

    /// How `i` compares with `j` in the words that the language has, and in those that it lacks.
    pub fn has_and_lacks(self) -> (std::cmp::Ordering, std::cmp::Ordering) {
        use std::cmp::Ordering::{Equal, Greater, Less};
        match self {
            Self::EqualButNeverMore => (Equal, Greater),
            Self::EqualButNeverFewer => (Equal, Less),
            Self::MoreButNeverEqual => (Greater, Equal),
            Self::FewerButNeverEqual => (Less, Equal),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::language) struct Irregularity {
    pub pump: Pump,
    pub pattern: Pattern,
    /// That the grammar has the words of [`Pump::members`].
    pub members: Proof,
}

impl Irregularity {
    pub fn check(&self, grammar: &Grammar, budget: &Budget) -> Result<(), Rejection> {
        self.pump.check_lacking(self.pattern, grammar, budget)?;
        require(self.members.source == Side::Right)?;
        self.members.check(&Pair::new(grammar, &self.pump.members(self.pattern, grammar)), budget)
    }
}

impl Pump {
    /// A grammar of the words that the pattern says the language has.
    pub fn members(&self, pattern: Pattern, grammar: &Grammar) -> Grammar {
        let mut builder = GrammarBuilder::with_names(grammar.terminal_names().clone(), Names::default());
        let [whole, middle] = ["Family", "Middle"].map(|name| builder.nonterminal(name));
        let [u, v, w, x, y] = [&self.u, &self.v, &self.w, &self.x, &self.y]
            .map(|word| word.iter().map(|&terminal| Symbol::from(terminal)).collect::<Vec<_>>());
        let inner = [Symbol::from(middle)];
        builder.production(whole, &[&u[..], &inner, &y].concat());
        builder.production(middle, &[&v[..], &inner, &x].concat());
        let (has, _) = pattern.has_and_lacks();
        let before = if has.is_gt() { &v[..] } else { &[] };
        let after = if has.is_lt() { &x[..] } else { &[] };
        builder.production(middle, &[before, &w, after].concat());
        if has.is_ne() {
            builder.production(middle, &[before, &inner, after].concat());
        }
        builder.finish(whole)
    }

    /// The grammar has none of the words that the pattern says it lacks.
    pub fn check_lacking(&self, pattern: Pattern, grammar: &Grammar, budget: &Budget) -> Result<(), Rejection> {
        require(!self.v.is_empty() && !self.x.is_empty())?;
        // An automaton for `u v* w x* y`, in which each `v` weighs 1 and each `x` weighs −1.
        let mut counter = Counter { moves: vec![Vec::new()], skips: vec![None] };
        let before = counter.add_word(0, &self.u);
        counter.add_loop(before, &self.v, 1);
        let between = counter.add_word(before, &self.w);
        counter.add_loop(between, &self.x, -1);
        let end = counter.add_word(between, &self.y);
        let is_final: Vec<bool> =
            (0..counter.moves.len()).map(|state| counter.skipping(state).any(|to| to == end)).collect();
        let ends = Runs::new(counter, grammar, &[], budget).ends(0, &[Factor::Nonterminal(grammar.start())])?;
        let mut surpluses =
            ends.iter().filter(|&(&state, _)| is_final[state]).flat_map(|(_, surplus)| surplus.values());
        require(surpluses.all(|surplus| surplus.cmp(&0) != pattern.has_and_lacks().1))
    }
}

struct Counter {
    moves: Vec<Vec<(Terminal, usize, i32)>>,
    /// The ε-move of each state, which leads to a later one.
    skips: Vec<Option<usize>>,
}

impl Counter {
    fn add_state(&mut self) -> usize {
        self.moves.push(Vec::new());
        self.skips.push(None);
        self.moves.len() - 1
    }

    /// Returns a new state, to which the word leads.
    fn add_word(&mut self, from: usize, word: &[Terminal]) -> usize {
        let mut last = self.add_state();
        self.skips[from] = Some(last);
        for &terminal in word {
            let next = self.add_state();
            self.moves[last].push((terminal, next, 0));
            last = next;
        }
        last
    }

    fn add_loop(&mut self, state: usize, word: &[Terminal], weight: i32) {
        let mut last = state;
        for (at, &terminal) in word.iter().enumerate() {
            let (next, weight) = if at + 1 == word.len() { (state, weight) } else { (self.add_state(), 0) };
            self.moves[last].push((terminal, next, weight));
            last = next;
        }
    }

    fn skipping(&self, state: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(state), |&state| self.skips[state])
    }
}

impl Machine for Counter {
    fn step(&mut self, state: usize, terminal: Terminal, _: &Budget) -> Result<Ends, Exhausted> {
        let mut ends = Ends::new();
        for &(label, to, weight) in self.skipping(state).flat_map(|state| &self.moves[state]) {
            if label == terminal {
                include(&mut ends, to, Surplus::of(weight));
            }
        }
        Ok(ends)
    }
}

/// A set of integers, in which `FAR` stands for all from it upwards, and `-FAR` for all from it downwards. So no sum
/// overflows, and a sum's set has every value that the true sum can have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Surplus(u32);

const FAR: i32 = 12;

impl Surplus {
    pub const ZERO: Self = Self::of(0);
    pub const ANY: Self = Self::between(-FAR, FAR);

    const fn of(value: i32) -> Self {
        Self::between(value, value)
    }

    const fn between(least: i32, most: i32) -> Self {
        Self((2 << (most + FAR)) - (1 << (least + FAR)))
    }

    fn values(self) -> impl Iterator<Item = i32> {
        (-FAR..=FAR).filter(move |&value| self.0 & Self::of(value).0 != 0)
    }

    pub fn len(self) -> usize {
        if self == Self::ANY { 1 } else { self.0.count_ones() as usize }
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn plus(self, other: Self) -> Self {
        if self == Self::ZERO || other == Self::ANY {
            return other;
        }
        if other == Self::ZERO || self == Self::ANY {
            return self;
        }
        let mut sums = Self::default();
        for (one, another) in self.values().flat_map(|one| other.values().map(move |another| (one, another))) {
            let sum = (one + another).clamp(-FAR, FAR);
            let least = if one.min(another) == -FAR { -FAR } else { sum };
            let most = if one.max(another) == FAR { FAR } else { sum };
            sums = sums.union(Self::between(least, most));
        }
        sums
    }
}
